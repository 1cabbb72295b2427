using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Replanning;

/// <summary>
/// Puts activities back where the baseline had them, one at a time, wherever that is valid and costs nothing.
/// </summary>
internal sealed class Restoration
{
    private const int MaxPasses = 6;

    private readonly Instance instance;
    private readonly Objective objective;
    private readonly ImmutableArray<Assignment?> baseline;
    private readonly Assignment[] now;
    private readonly ResourceProfile profile;
    private readonly int[] jobs;
    private readonly int handover;

    public Restoration(Instance instance, Objective objective, ImmutableArray<Assignment?> baseline, Schedule schedule)
    {
        (this.instance, this.objective, this.baseline, now) =
            (instance, objective, baseline, [.. schedule.Assignments]);
        (profile, jobs, handover) =
            (new(instance), new int[instance.EngagementCosts.Length], instance.FinishOf(schedule));

        // In order of time, new steps fall at the end of their list.
        foreach (var j in Enumerable.Range(0, now.Length).OrderBy(j => now[j].Start))
        {
            Book(j, now[j], 1);
        }
    }

    public Schedule Run()
    {
        // What was moved earlier can go back from the last on, and what was moved later from the first on.
        int[] moved = [.. Enumerable.Range(0, now.Length).Where(IsMoved).OrderBy(j => now[j].Start)];
        for (int pass = 0, idle = 0; pass < MaxPasses && idle < 2; pass++, Array.Reverse(moved))
        {
            idle++;
            foreach (var j in moved)
            {
                idle = IsMoved(j) && TryRestore(j) ? 0 : idle;
            }
        }

        return new([.. now]);
    }

    private bool IsMoved(int j) => baseline[j] is { } before && before != now[j];

    private bool TryRestore(int j)
    {
        var before = baseline[j]!.Value;
        if (!KeepsTimes(j, before) || !IsNoDearer(j, before))
        {
            return false;
        }

        Book(j, now[j], -1);
        var fits = profile.Fits(ModeOf(j, before), before.Start);
        now[j] = fits ? before : now[j];
        Book(j, now[j], 1);
        return fits;
    }

    private bool KeepsTimes(int j, Assignment place)
    {
        // A baseline's start may be any number, so it is bounded before anything is added to it.
        var (start, finish) = (place.Start, Math.Min(place.Start, handover + 1) + ModeOf(j, place).Duration);
        var holds =
            instance.Find(j, place.Mode) is not null && instance.Windows[j].Until(handover).Holds(start, finish);
        foreach (var arc in instance.Network.Predecessors[j])
        {
            holds &= start >= arc.EarliestStart(now[arc.Other].Start, FinishOf(arc.Other), finish - start);
        }

        foreach (var arc in instance.Network.Successors[j])
        {
            holds &= finish <= arc.LatestFinish(now[arc.Other].Start, FinishOf(arc.Other), finish - start);
        }

        return holds;
    }

    private bool IsNoDearer(int j, Assignment place) =>
        (!ModeOf(j, place).HasPartner || jobs[ModeOf(j, place).Partner] > 0) &&
        (objective == Objective.Makespan || CostOf(j, place) <= CostOf(j, now[j]));

    private double CostOf(int j, Assignment place) =>
        instance.Holding.Total(ModeOf(j, place).Cost, handover - place.Start - ModeOf(j, place).Duration);

    private void Book(int j, Assignment place, int sign)
    {
        ref readonly var mode = ref ModeOf(j, place);
        profile.Take(mode, place.Start, sign);
        if (mode.HasPartner)
        {
            jobs[mode.Partner] += sign;
        }
    }

    private int FinishOf(int j) => now[j].Start + ModeOf(j, now[j]).Duration;

    private ref readonly CompiledMode ModeOf(int j, Assignment place) => ref instance.ModeAt(j, place.Mode);
}
