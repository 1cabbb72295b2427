using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>Turns the reason that there is no schedule into rows that a Gantt chart can show.</summary>
internal static class CauseSketch
{
    public static IEnumerable<string> ActivityIds(Cause cause) => cause.ActivityIds
        .Concat(cause.Constraints.Select(constraint => constraint.ActivityId))
        .Concat(cause.Violations.SelectMany(violation => violation.ActivityIds))
        .Distinct();

    /// <summary>The cause's activities, each as short and as early as it can be. This is no schedule.</summary>
    public static List<PlanRow> Rows(Project project, Cause cause, ProjectTimes times)
    {
        var positions = project.Activities.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var placed = new Dictionary<string, ScheduledActivity>();
        var rows = new List<PlanRow>();
        foreach (var id in ActivityIds(cause).Where(positions.ContainsKey))
        {
            var activity = project.Activities[positions[id]];
            placed[id] = cause.Kind == CauseKind.RuleOverran
                ? new ScheduledActivity { Start = cause.Start, Finish = cause.Finish }
                : Earliest(activity, cause.Start, times, placed);
            rows.Add(new PlanRow(positions[id], activity, placed[id], AtFault: true));
        }

        return rows;
    }

    private static ScheduledActivity Earliest(
        Activity activity, int from, ProjectTimes times, Dictionary<string, ScheduledActivity> placed)
    {
        var pinned = activity.Modes.Where((mode, i) => activity.Pin?.ModeId == (mode.Id is "" ? $"{i + 1}" : mode.Id));
        var duration = (pinned.FirstOrDefault() ?? activity.Modes.MinBy(mode => mode.Duration))!.Duration;
        var start = Math.Max(from, times.EarliestStart(activity) ?? 0);
        foreach (var link in PlanRow.LinksOf(activity))
        {
            if (placed.TryGetValue(link.Predecessor, out var before))
            {
                var end = (PlanRow.LeavesStart(link) ? before.Start : before.Finish) + link.Lag;
                start = Math.Max(start, PlanRow.ReachesFinish(link) ? end - duration : end);
            }
        }

        start = times.PinnedStart(activity) ?? start;
        return new ScheduledActivity { Start = start, Finish = start + duration };
    }
}
