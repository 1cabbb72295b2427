using System.Collections.Immutable;

namespace Mmrcps.Engine.Replanning;

/// <summary>
/// Puts activities back where the baseline had them, one at a time, wherever that is valid and costs nothing.
/// </summary>
internal sealed class Restoration
{
    private const int MaxPasses = 6;

    private readonly Project project;
    private readonly Objective objective;
    private readonly ImmutableArray<Assignment?> baseline;
    private readonly Assignment[] now;
    private readonly ILookup<int, (int Activity, Link Link)> successors;
    private readonly Headroom headroom;
    private readonly int[] jobs;
    private readonly int handover;

    public Restoration(Project project, Objective objective, ImmutableArray<Assignment?> baseline, Schedule schedule)
    {
        (this.project, this.objective, this.baseline, now) = (project, objective, baseline, [.. schedule.Assignments]);
        successors = project.Activities
            .SelectMany((activity, j) => activity.Links.Select(link => (j, link)))
            .ToLookup(arc => arc.link.Predecessor);
        (headroom, jobs, handover) = (new(project), new int[project.Partners.Length], schedule.Finish(project));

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
        var fits = headroom.Fits(ModeOf(j, before), before.Start);
        now[j] = fits ? before : now[j];
        Book(j, now[j], 1);
        return fits;
    }

    private bool KeepsTimes(int j, Assignment place)
    {
        var activity = project.Activities[j];
        return place.Start >= activity.EarliestStart &&
            (long)place.Start + ModeOf(j, place).Duration <= Math.Min(handover, activity.LatestFinish ?? handover) &&
            place == new Assignment(activity.PinnedMode ?? place.Mode, activity.PinnedStart ?? place.Start) &&
            activity.Links.All(link => Holds(link, now[link.Predecessor], j, place)) &&
            successors[j].All(next => Holds(next.Link, place, next.Activity, now[next.Activity]));
    }

    private bool Holds(Link link, Assignment before, int j, Assignment after) =>
        after.Start - before.Start >=
            link.Distance(ModeOf(link.Predecessor, before).Duration, ModeOf(j, after).Duration);

    private bool IsNoDearer(int j, Assignment place) =>
        (ModeOf(j, place).Partner is not { } partner || jobs[partner] > 0) &&
        (objective == Objective.Makespan || CostOf(j, place) <= CostOf(j, now[j]));

    private double CostOf(int j, Assignment place) =>
        project.StaticCost(ModeOf(j, place)) *
        (1 + (project.HoldingRate * (handover - place.Start - ModeOf(j, place).Duration + 1)));

    private void Book(int j, Assignment place, int sign)
    {
        headroom.Take(ModeOf(j, place), place.Start, sign);
        if (ModeOf(j, place).Partner is { } partner)
        {
            jobs[partner] += sign;
        }
    }

    private Mode ModeOf(int j, Assignment place) => project.Activities[j].Modes[place.Mode];
}
