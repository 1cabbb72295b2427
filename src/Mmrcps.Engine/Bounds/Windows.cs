using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// The critical-path passes, under every link type, pins, windows and capacity changes. Each end of an activity has
/// its own bounds, because they may come from different modes.
/// </summary>
internal sealed class Windows(Project project, ModeSets modes, ImmutableArray<Supply> supplies)
{
    /// <summary>Later than any schedule needs, and safe to add a duration or a lag to.</summary>
    private const int Never = 3 * Project.MaxPeriod;

    private readonly int end = project.Deadline ?? project.Horizon();
    private readonly bool capacityChanges = supplies.Any(supply => supply.Steps > 1);
    private readonly int[] startFrom = new int[project.Activities.Length];
    private readonly int[] finishFrom = new int[project.Activities.Length];

    // Walking capacity steps is the one part that is not linear. Once this runs out, bounds are looser but still true.
    private long stepsLeft = 100_000 + (32L * modes.Count);
    private (Demand Demand, int Capacity) shortage;

    public int[] EarliestStart { get; } = new int[project.Activities.Length];

    public int[] EarliestFinish { get; } = new int[project.Activities.Length];

    public int[] LatestStart { get; } = new int[project.Activities.Length];

    public int[] LatestFinish { get; } = new int[project.Activities.Length];

    /// <summary>Computes the windows, and drops the modes that do not fit them.</summary>
    public Cause? Narrow() => Forward() ?? Backward();

    private Cause? Forward()
    {
        var (latest, lateness) = (0, 0);
        foreach (var j in project.Order)
        {
            var activity = project.Activities[j];
            (startFrom[j], finishFrom[j]) = (Chain.Release(activity), 0);
            foreach (var link in activity.Links)
            {
                ref var from = ref (link.ToFinish ? finishFrom : startFrom)[j];
                from = Math.Max(from, (link.FromFinish ? EarliestFinish : EarliestStart)[link.Predecessor] + link.Lag);
            }

            var (start, finish) = (Never, Never);
            foreach (var m in modes[j])
            {
                var first = FirstStart(j, activity.Modes[m]);
                (start, finish) = (Math.Min(start, first), Math.Min(finish, first + activity.Modes[m].Duration));
            }

            (EarliestStart[j], EarliestFinish[j]) = (start, finish);
            if (start == Never)
            {
                return Explain(j);
            }

            // The latest activity ends the longest chain, which tells how much must change.
            if (Lateness(activity, start, finish) is var late && late > lateness)
            {
                (latest, lateness) = (j, late);
            }
        }

        return lateness > 0 ? Explain(latest) : null;
    }

    private Cause? Backward()
    {
        for (var j = 0; j < LatestStart.Length; j++)
        {
            LatestStart[j] = project.Activities[j].PinnedStart ?? end;
            LatestFinish[j] = Math.Min(end, project.Activities[j].LatestFinish ?? end);
        }

        Func<int, int, bool> overruns = (j, m) =>
            FirstStart(j, project.Activities[j].Modes[m]) > LastStart(j, project.Activities[j].Modes[m]);
        for (var position = project.Order.Length - 1; position >= 0; position--)
        {
            var j = project.Order[position];
            if (!modes.Drop(j, overruns))
            {
                return Constraints.Conflict(project);
            }

            var activity = project.Activities[j];
            var (start, finish) = (0, 0);
            foreach (var m in modes[j])
            {
                var last = LastStart(j, activity.Modes[m]);
                (start, finish) = (Math.Max(start, last), Math.Max(finish, last + activity.Modes[m].Duration));
            }

            (LatestStart[j], LatestFinish[j]) = (start, finish);
            foreach (var link in activity.Links)
            {
                ref var until = ref (link.FromFinish ? LatestFinish : LatestStart)[link.Predecessor];
                until = Math.Min(until, (link.ToFinish ? finish : start) - link.Lag);
            }
        }

        return null;
    }

    private int Lateness(Activity activity, int start, int finish) =>
        Math.Max(finish - Math.Min(end, activity.LatestFinish ?? end), start - (activity.PinnedStart ?? start));

    private int LastStart(int j, Mode mode) => Math.Min(LatestStart[j], LatestFinish[j] - mode.Duration);

    private int LinkedStart(int j, Mode mode) => Math.Max(startFrom[j], finishFrom[j] - mode.Duration);

    private int FirstStart(int j, Mode mode) =>
        capacityChanges && mode.Duration > 0 ? WaitForCapacity(mode, LinkedStart(j, mode)) : LinkedStart(j, mode);

    private int WaitForCapacity(Mode mode, int start)
    {
        for (int i = 0, met = 0; met < mode.Demands.Length && start < Never; i = (i + 1) % mode.Demands.Length, met++)
        {
            var (demand, supply) = (mode.Demands[i], supplies[mode.Demands[i].Resource]);
            for (var step = supply.StepAt(start);
                supply.Steps > 1 && step < supply.Steps && supply.From(step) < start + mode.Duration && stepsLeft-- > 0;
                step++)
            {
                if (supply.Capacity(step) < demand.Amount)
                {
                    (start, met) = (Math.Min(supply.Until(step), Never), 0);
                    shortage = shortage.Demand == demand && shortage.Capacity > supply.Capacity(step)
                        ? shortage
                        : (demand, supply.Capacity(step));
                }
            }
        }

        return start;
    }

    private Cause Explain(int j)
    {
        var activity = project.Activities[j];
        foreach (var m in modes[j])
        {
            var (mode, start) = (activity.Modes[m], LinkedStart(j, activity.Modes[m]));
            (shortage, stepsLeft) = (default, long.MaxValue);
            if (Lateness(activity, start, start + mode.Duration) <= 0 && FirstStart(j, mode) > start)
            {
                var until = activity.PinnedStart + mode.Duration ?? Math.Min(end, activity.LatestFinish ?? end);
                return new(CauseKind.NoModeFits)
                {
                    Activities = [j],
                    Resource = shortage.Demand.Resource,
                    Interval = new(start, until),
                    Needed = shortage.Demand.Amount,
                    Available = shortage.Capacity,
                    Constraints = Constraints.Around(project, [j]),
                };
            }
        }

        return Chain.EndingAt(j, project, modes, this) ?? Constraints.Conflict(project);
    }
}
