using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>Loads as steps, which serve any calendars and any length of period.</summary>
internal sealed class StepLoads(Instance instance) : ILoads
{
    private readonly ResourceLoad[] loads = [.. instance.Resources.Select(resource => new ResourceLoad(resource))];

    public void Clear() => Array.ForEach(loads, load => load.Clear());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval Place(in CompiledMode mode, int duration, int ready)
    {
        var demands = mode.Needs.Renewable;
        var timing = new Timing(duration, mode.Calendar);
        var span = timing.FirstFrom(ready);
        for (var i = 0; i < demands.Length && span.Start < Project.Never; i++)
        {
            if (loads[demands[i].Resource].LaterStart(demands[i].Amount, mode.Calendar, span) is { } later)
            {
                (span, i) = (timing.FirstFrom(later), -1);
            }
        }

        foreach (var (k, amount) in span.Start < Project.Never ? demands : [])
        {
            loads[k].Take(amount, mode.Calendar, span);
        }

        return span;
    }
}
