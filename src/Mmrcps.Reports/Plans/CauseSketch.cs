using Mmrcps.Engine.Instances;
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
    public static List<ActivityLine> Rows(Project project, Cause cause, ProjectTimes times)
    {
        var positions = project.Activities.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var placed = new Dictionary<int, ScheduledActivity>();
        var rows = new List<ActivityLine>();
        foreach (var id in ActivityIds(cause).Where(positions.ContainsKey))
        {
            var j = positions[id];
            placed[j] = cause.Kind switch
            {
                CauseKind.RuleOverran => new ScheduledActivity { Start = cause.Start, Finish = cause.Finish },

                // A cycle fails on any date, so its activities' own dates would only stretch the picture.
                CauseKind.Cycle => Earliest(
                    times[j] with { EarliestStart = 0, EarliestFinish = 0, PinnedStart = null },
                    AfterMaxLag(j, rows, times),
                    placed),
                _ => Earliest(times[j], cause.Start, placed),
            };
            rows.Add(new ActivityLine(j, project.Activities[j], placed[j], AtFault: true));
        }

        return rows;
    }

    // The earliest start of an activity on a cycle. The activity before it may have a maximum lag from it.
    private static int AfterMaxLag(int j, List<ActivityLine> rows, ProjectTimes times) =>
        rows is not [.., { Work: { } work } before] ? 0 : times[before.Index].MaxLags.Where(lag => lag.Other == j)
            .Select(lag => lag.Calendar.StartOf(
                lag.Calendar.Worked(lag.ToFinish ? work.Finish : work.Start) - lag.Lag -
                (lag.FromFinish ? times[j].Modes.Min(mode => mode.Duration) : 0)))
            .Append(0).Max();

    private static ScheduledActivity Earliest(
        Engine.Activity activity, int from, Dictionary<int, ScheduledActivity> placed)
    {
        var mode = activity.PinnedMode is { } m ? activity.Modes[m] : activity.Modes.MinBy(mode => mode.Duration)!;
        var timing = new Timing(mode.Duration, mode.Duration == 0 ? default : mode.Calendar);
        var start = Math.Max(from, Window.Of(activity).ReleaseOf(timing));
        foreach (var link in activity.Links)
        {
            if (placed.TryGetValue(link.Predecessor, out var before))
            {
                start = Math.Max(start, Arc.Of(link).EarliestStart(before.Start, before.Finish, timing));
            }
        }

        var span = timing.FirstFrom(activity.PinnedStart ?? Math.Min(start, Engine.Project.MaxPeriod));
        return new ScheduledActivity { Start = span.Start, Finish = span.Finish };
    }
}
