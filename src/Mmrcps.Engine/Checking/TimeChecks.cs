using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>Windows, pins, days off and links.</summary>
internal static class TimeChecks
{
    public static void Check(Project project, Schedule schedule, Violations found)
    {
        for (var j = 0; j < project.Activities.Length; j++)
        {
            CheckWindow(project, schedule, j, found);
            CheckPin(project.Activities[j], schedule[j], j, found);
            CheckLinks(project, schedule, j, found);
        }
    }

    private static void CheckWindow(Project project, Schedule schedule, int j, Violations found)
    {
        var activity = project.Activities[j];
        var (start, finish) = schedule.SpanOf(project, j);
        if (start < activity.EarliestStart)
        {
            found.Add(new(ViolationKind.EarliestStart, start, activity.EarliestStart) { Activity = j });
        }

        if (activity.EarliestFinish > 0 && finish < activity.EarliestFinish)
        {
            found.Add(new(ViolationKind.EarliestFinish, finish, activity.EarliestFinish) { Activity = j });
        }

        var mode = schedule.ModeOf(project, j);
        var calendar = mode.Duration > 0 ? mode.Calendar : mode.Moments;
        if (!calendar.Works(schedule[j].Start))
        {
            found.Add(new(ViolationKind.DayOff, start, calendar.NextWork((int)start)) { Activity = j });
        }

        if (activity.LatestFinish is { } latest && finish > latest)
        {
            found.Add(new(ViolationKind.LatestFinish, finish, latest) { Activity = j });
        }

        if (project.Deadline is { } deadline && finish > deadline)
        {
            found.Add(new(ViolationKind.Deadline, finish, deadline) { Activity = j });
        }
    }

    private static void CheckPin(Activity activity, Assignment assignment, int j, Violations found)
    {
        if (!activity.MayTake(assignment.Mode))
        {
            var mode = activity.PinnedMode ?? activity.PresentMode;
            found.Add(new(ViolationKind.PinnedMode, assignment.Mode, mode) { Activity = j });
        }

        if (activity.PinnedStart is { } start && assignment.Start != start)
        {
            found.Add(new(ViolationKind.PinnedStart, assignment.Start, start) { Activity = j });
        }
    }

    private static void CheckLinks(Project project, Schedule schedule, int j, Violations found)
    {
        var ours = schedule.SpanOf(project, j);
        foreach (var stated in project.Activities[j].Links)
        {
            var link = stated.Eased(schedule.OverlapOf(project, j, stated)?.Periods ?? 0)
                .After(schedule.ModeOf(project, stated.Predecessor).LagBase);
            var theirs = schedule.SpanOf(project, link.Predecessor);
            if (link.Compare(theirs, ours) is var (actual, limit) && actual < limit)
            {
                // The breach is measured against the largest overlap, which comes nearest to holding.
                link = stated.Overlaps is null ? link : stated.Loosest();
                (actual, limit) = link.Compare(theirs, ours);
                found.Add(new(ViolationKind.Link, actual, limit) { Activity = j, Link = link });
            }
        }
    }
}
