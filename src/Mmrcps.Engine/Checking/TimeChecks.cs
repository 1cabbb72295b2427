using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>
/// Windows, pins, days off and links. Times are widened, because a stranger's start may be any integer.
/// </summary>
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
        var (start, finish) = Span(project, schedule, j);
        if (start < activity.EarliestStart)
        {
            found.Add(new(ViolationKind.EarliestStart, start, activity.EarliestStart) { Activity = j });
        }

        if (activity.EarliestFinish > 0 && finish < activity.EarliestFinish)
        {
            found.Add(new(ViolationKind.EarliestFinish, finish, activity.EarliestFinish) { Activity = j });
        }

        var mode = schedule.ModeOf(project, j);
        if ((mode.Duration > 0 ? mode.Calendar : mode.Moments) is var calendar && !calendar.Works(schedule[j].Start))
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
        if (activity.PinnedMode is { } mode && assignment.Mode != mode)
        {
            found.Add(new(ViolationKind.PinnedMode, assignment.Mode, mode) { Activity = j });
        }

        if (activity.PinnedStart is { } start && assignment.Start != start)
        {
            found.Add(new(ViolationKind.PinnedStart, assignment.Start, start) { Activity = j });
        }
    }

    private static void CheckLinks(Project project, Schedule schedule, int j, Violations found)
    {
        var ours = Span(project, schedule, j);
        foreach (var stated in project.Activities[j].Links)
        {
            var link = stated.After(schedule.ModeOf(project, stated.Predecessor).Duration);
            var theirs = Span(project, schedule, link.Predecessor);
            var (from, to) = link.Type switch
            {
                LinkType.FinishToStart => (theirs.Finish, ours.Start),
                LinkType.StartToStart => (theirs.Start, ours.Start),
                LinkType.FinishToFinish => (theirs.Finish, ours.Finish),
                _ => (theirs.Start, ours.Finish),
            };
            to = link.Rest.IsAlways ? to : link.Rest.NextWork((int)to);
            if (link.CountsWork)
            {
                (from, to) = (link.Calendar.Worked((int)from), link.Calendar.Worked((int)to));
            }

            if (to < from + link.Lag)
            {
                found.Add(new(ViolationKind.Link, to, from + link.Lag) { Activity = j, Link = link });
            }
        }
    }

    private static (long Start, long Finish) Span(Project project, Schedule schedule, int j) =>
        schedule.ModeOf(project, j) is { Calendar.IsAlways: true, Duration: var duration }
            ? (schedule[j].Start, (long)schedule[j].Start + duration)
            : (schedule[j].Start, schedule.FinishOf(project, j));
}
