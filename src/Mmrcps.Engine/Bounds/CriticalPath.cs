using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// The forward and backward passes, under every link type, pins, windows and capacity changes. Each end of an activity
/// has its own bounds, because they may come from different modes.
/// </summary>
internal sealed class CriticalPath(Instance instance, OpenModes modes)
{
    private const int Never = Window.Never;

    private readonly int end = instance.Deadline ?? instance.Horizon;
    private readonly bool capacityChanges = instance.Resources.Any(resource => resource.Steps > 1);

    // The first start and the first finish that an activity's window and links allow.
    private readonly int[] startFrom = new int[instance.Count];
    private readonly int[] finishFrom = new int[instance.Count];

    // Walking capacity steps is the one part that is not linear. Once this runs out, bounds are looser but still true.
    private long stepsLeft = 100_000 + (32L * modes.Count);
    private (Demand Demand, int Capacity) shortage;

    public int[] EarliestStart { get; } = new int[instance.Count];

    public int[] EarliestFinish { get; } = new int[instance.Count];

    public int[] LatestStart { get; } = new int[instance.Count];

    public int[] LatestFinish { get; } = new int[instance.Count];

    /// <summary>Computes the times, and drops the modes that do not fit them.</summary>
    public Cause? Narrow() => Forward() ?? Backward();

    private Window WindowOf(int j) => instance.Windows[j].Until(end);

    private Cause? Forward()
    {
        var (latest, lateness) = (0, 0);
        foreach (var j in instance.Network.Order)
        {
            (startFrom[j], finishFrom[j]) = (instance.Windows[j].Release, 0);
            foreach (ref readonly var arc in instance.Network.Predecessors[j])
            {
                ref var from = ref (arc.ToFinish ? finishFrom : startFrom)[j];
                from = Math.Max(from, arc.Earliest(EarliestStart[arc.Other], EarliestFinish[arc.Other]));
            }

            var (start, finish) = (Never, Never);
            foreach (ref readonly var mode in modes[j])
            {
                var first = FirstStart(mode);
                (start, finish) = (Math.Min(start, first), Math.Min(finish, first + mode.Duration));
            }

            (EarliestStart[j], EarliestFinish[j]) = (start, finish);
            if (start == Never)
            {
                return Explain(j);
            }

            // The latest activity ends the longest chain, which tells how much must change.
            if (WindowOf(j).Lateness(start, finish) is var late && late > lateness)
            {
                (latest, lateness) = (j, late);
            }
        }

        return lateness > 0 ? Explain(latest) : null;
    }

    private Cause? Backward()
    {
        for (var j = 0; j < instance.Count; j++)
        {
            (_, LatestStart[j], LatestFinish[j]) = WindowOf(j);
        }

        ModePredicate overruns = (in mode) => FirstStart(mode) > LastStart(mode);
        for (var position = instance.Count - 1; position >= 0; position--)
        {
            var j = instance.Network.Order[position];
            if (!modes.Drop(j, overruns))
            {
                return Constraints.Conflict(instance);
            }

            var (start, finish) = (0, 0);
            foreach (ref readonly var mode in modes[j])
            {
                var last = LastStart(mode);
                (start, finish) = (Math.Max(start, last), Math.Max(finish, last + mode.Duration));
            }

            (LatestStart[j], LatestFinish[j]) = (start, finish);
            foreach (ref readonly var arc in instance.Network.Predecessors[j])
            {
                ref var until = ref (arc.FromFinish ? LatestFinish : LatestStart)[arc.Other];
                until = Math.Min(until, arc.Latest(start, finish));
            }
        }

        return null;
    }

    private int LastStart(in CompiledMode mode) =>
        Math.Min(LatestStart[mode.Activity], LatestFinish[mode.Activity] - mode.Duration);

    private int LinkedStart(in CompiledMode mode) =>
        Math.Max(startFrom[mode.Activity], finishFrom[mode.Activity] - mode.Duration);

    private int FirstStart(in CompiledMode mode) =>
        capacityChanges ? WaitForCapacity(mode, LinkedStart(mode)) : LinkedStart(mode);

    private int WaitForCapacity(in CompiledMode mode, int start)
    {
        var demands = mode.Needs.Renewable;
        for (int i = 0, met = 0; met < demands.Length && start < Never; i = (i + 1) % demands.Length, met++)
        {
            var (demand, resource) = (demands[i], instance.Resources[demands[i].Resource]);
            for (var step = resource.Steps > 1 ? resource.StepAt(start) : 1;
                step < resource.Steps && resource.From(step) < start + mode.Duration && stepsLeft-- > 0;
                step++)
            {
                if (resource.CapacityIn(step) < demand.Amount)
                {
                    (start, met) = (Math.Min(resource.Until(step), Never), 0);
                    shortage = shortage.Demand == demand && shortage.Capacity > resource.CapacityIn(step)
                        ? shortage
                        : (demand, resource.CapacityIn(step));
                }
            }
        }

        return start;
    }

    private Cause Explain(int j)
    {
        foreach (ref readonly var mode in modes[j])
        {
            var start = LinkedStart(mode);
            (shortage, stepsLeft) = (default, long.MaxValue);
            if (WindowOf(j).Holds(start, start + mode.Duration) && FirstStart(mode) > start)
            {
                return new(CauseKind.NoModeFits)
                {
                    Activities = [j],
                    Resource = shortage.Demand.Resource,
                    Interval = new(start, WindowOf(j).Due(mode.Duration)),
                    Needed = shortage.Demand.Amount,
                    Available = shortage.Capacity,
                    Constraints = Constraints.Around(instance, [j]),
                };
            }
        }

        return LateChain.EndingAt(j, instance, modes, this) ?? Constraints.Conflict(instance);
    }
}
