using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// The forward and backward passes, under every link type, pins, windows and capacity changes. Each end of an activity
/// has its own bounds, because they may come from different modes.
/// </summary>
internal sealed class CriticalPath(Instance instance, OpenModes modes)
{
    private const int Never = Project.Never;

    /// <summary>Each forward pass carries a delay through one more maximum lag.</summary>
    private const int MostPasses = 30;

    private readonly int end = instance.Deadline ?? instance.Horizon;
    private readonly bool capacityChanges = instance.Resources.Any(resource => resource.Steps > 1);

    // The first start and the first finish that an activity's window and links allow.
    private readonly int[] startFrom = new int[instance.Count];
    private readonly int[] finishFrom = new int[instance.Count];

    // Walking capacity steps is the one part that is not linear. Once this runs out, bounds are looser but still true.
    private long stepsLeft = 100_000 + (32L * modes.Count);

    // The demand that last had to wait for capacity, and the most that it was offered. A cause reports these.
    private (Demand Demand, int Capacity) shortage;

    public int[] EarliestStart { get; } = new int[instance.Count];

    public int[] EarliestFinish { get; } = new int[instance.Count];

    public int[] LatestStart { get; } = new int[instance.Count];

    public int[] LatestFinish { get; } = new int[instance.Count];

    /// <summary>Computes the times, and drops the modes that do not fit them.</summary>
    /// <param name="maxLags">
    /// The maximum lags, if they are to count. They read the times of an earlier call, so the first call must leave
    /// them out.
    /// </param>
    public Cause? Narrow(Network? maxLags = null)
    {
        var (cause, before) = (Forward(maxLags), -1L);
        for (var pass = 1; cause is null && maxLags is not null && pass < MostPasses; pass++)
        {
            var total = EarliestStart.Concat(EarliestFinish).Sum(time => (long)time);
            if (total == before)
            {
                break;
            }

            (cause, before) = (Forward(maxLags), total);
        }

        return cause ?? Backward();
    }

    /// <summary>The first place for a mode, by the last forward pass.</summary>
    public Interval First(in CompiledMode mode) => capacityChanges ? WaitForCapacity(mode, Linked(mode)) : Linked(mode);

    private Window WindowOf(int j) => instance.Windows[j].Until(end);

    private Cause? Forward(Network? maxLags)
    {
        var (latest, lateness) = (0, 0);
        foreach (var j in instance.Network.Order)
        {
            (startFrom[j], _, finishFrom[j], _) = instance.Windows[j];
            Follow(j, instance.Network.Predecessors[j]);
            Follow(j, maxLags is null ? [] : maxLags.Predecessors[j]);

            var (start, finish) = (Never, Never);
            foreach (ref readonly var mode in modes[j])
            {
                var first = First(mode);
                (start, finish) = (Math.Min(start, first.Start), Math.Min(finish, first.Finish));
            }

            (EarliestStart[j], EarliestFinish[j]) = (start, finish);
            if (start >= Never)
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

    private void Follow(int j, ReadOnlySpan<Arc> predecessors)
    {
        foreach (ref readonly var arc in predecessors)
        {
            ref var from = ref (arc.ToFinish ? finishFrom : startFrom)[j];
            from = Math.Max(from, arc.Earliest(EarliestStart[arc.Other], EarliestFinish[arc.Other]));
        }
    }

    private Cause? Backward()
    {
        for (var j = 0; j < instance.Count; j++)
        {
            (_, LatestStart[j], _, LatestFinish[j]) = WindowOf(j);
        }

        ModePredicate overruns = (in mode) => First(mode).Start > Last(mode).Start;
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
                var last = Last(mode);
                (start, finish) = (Math.Max(start, last.Start), Math.Max(finish, last.Finish));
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

    private Interval Last(in CompiledMode mode) => mode.Timing.LastUntil(
        Math.Min(mode.Timing.FinishToStartBy(LatestStart[mode.Activity]), LatestFinish[mode.Activity]));

    /// <summary>The first place for a mode that its window and its links allow, whatever the capacity.</summary>
    private Interval Linked(in CompiledMode mode) => mode.Timing.FirstFrom(
        Math.Max(startFrom[mode.Activity], mode.Timing.StartToFinishFrom(finishFrom[mode.Activity])));

    /// <summary>
    /// Moves a span past every stretch in which a resource's whole capacity is below the mode's demand.
    /// </summary>
    private Interval WaitForCapacity(in CompiledMode mode, Interval span)
    {
        var demands = mode.Needs.Renewable;
        for (int i = 0, met = 0; met < demands.Length && span.Start < Never; i = (i + 1) % demands.Length, met++)
        {
            var (demand, resource) = (demands[i], instance.Resources[demands[i].Resource]);
            for (var step = resource.Steps > 1 ? resource.StepAt(span.Start) : 1;
                step < resource.Steps && resource.From(step) < span.Finish && stepsLeft-- > 0;
                step++)
            {
                var until = Math.Min(resource.Until(step), Never);
                if (resource.CapacityIn(step) < demand.Amount &&
                    mode.Calendar.WorkedWithin(Math.Max(resource.From(step), span.Start), until) > 0)
                {
                    (span, met) = (mode.Timing.FirstFrom(until), 0);
                    shortage = shortage.Demand == demand && shortage.Capacity > resource.CapacityIn(step)
                        ? shortage
                        : (demand, resource.CapacityIn(step));
                }
            }
        }

        return span;
    }

    /// <summary>Says why an activity is too late: it waits for capacity, or a chain of links is too long.</summary>
    private Cause Explain(int j)
    {
        foreach (ref readonly var mode in modes[j])
        {
            var span = Linked(mode);
            (shortage, stepsLeft) = (default, long.MaxValue);
            if (WindowOf(j).Contains(span) && First(mode) != span)
            {
                return new(CauseKind.NoModeFits)
                {
                    Activities = [j],
                    Resource = shortage.Demand.Resource,
                    Interval = new(span.Start, WindowOf(j).Due(mode.Timing)),
                    Needed = shortage.Demand.Amount,
                    Available = shortage.Capacity,
                    Constraints = Constraints.Around(instance, [j]),
                };
            }
        }

        return LateChain.EndingAt(j, instance, modes, this) ?? Constraints.Conflict(instance);
    }
}
