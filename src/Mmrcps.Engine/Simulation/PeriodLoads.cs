using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Simulation;

/// <summary>
/// Loads period by period, with a vector for all of the resources. It is several times as quick as steps where work is
/// short, resources are few and there are no days off.
/// </summary>
internal sealed class PeriodLoads : ILoads
{
    private const int MostPeriods = 1 << 20, MostPeriodsAnActivity = 100;

    private readonly int[] lanes;
    private readonly Vector256<int>[] capacity;
    private Vector256<int>[] used = [];

    // Nothing is placed from this period on.
    private int top;

    private PeriodLoads(Instance instance, List<int> scarce, int lastChange)
    {
        lanes = [.. instance.Resources.Select((_, k) => scarce.IndexOf(k))];
        capacity = new Vector256<int>[lastChange + 1];
        foreach (var (lane, resource) in scarce.Select(k => instance.Resources[k]).Index())
        {
            for (var period = 0; period <= lastChange; period++)
            {
                capacity[period] = capacity[period].WithElement(lane, resource.CapacityIn(resource.StepAt(period)));
            }
        }
    }

    /// <summary>Null if it does not suit the project.</summary>
    public static PeriodLoads? For(Instance instance)
    {
        var scarce = Enumerable.Range(0, instance.Resources.Length).Where(k => instance.Resources[k].IsRenewable)
            .ToList();
        var lastChange = instance.Resources.Select(resource => resource.From(resource.Steps - 1)).Append(0).Max();
        return !instance.HasCalendars && scarce.Count <= Vector256<int>.Count && IsFew(lastChange, instance.Count)
            ? new(instance, scarce, lastChange)
            : null;
    }

    /// <summary>Makes room for this many periods after the last change of capacity, unless they are too many.</summary>
    public bool Reserve(long periods, int activities)
    {
        periods += capacity.Length + 1;
        var isFew = IsFew(periods, activities);
        if (isFew && used.Length < periods)
        {
            (used, top) = (new Vector256<int>[periods * 5 / 4], 0);
        }

        return isFew;
    }

    public void Clear()
    {
        Array.Clear(used, 0, top);
        top = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval Place(in CompiledMode mode, int duration, int ready)
    {
        var need = Vector256<int>.Zero;
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            need |= Vector256.Equals(Vector256<int>.Indices, Vector256.Create(lanes[k])) & Vector256.Create(amount);
        }

        var (start, last) = (ready, capacity.Length - 1);
        for (var period = ready; period < start + duration; period++)
        {
            if (Vector256.GreaterThanAny(need, capacity[Math.Min(period, last)] - used[period]))
            {
                if (period >= Math.Max(top, last))
                {
                    return new(Project.Never, Project.Never);
                }

                start = period + 1;
            }
        }

        foreach (ref var load in used.AsSpan(start, duration))
        {
            load += need;
        }

        top = Math.Max(top, start + duration);
        return new(start, start + duration);
    }

    private static bool IsFew(long periods, int activities) =>
        periods <= Math.Min(MostPeriods, 1_000 + (MostPeriodsAnActivity * (long)activities));
}
