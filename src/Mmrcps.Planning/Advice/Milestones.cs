using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Advice;

/// <summary>Sets each finish that has a date to meet against that date.</summary>
internal static class Milestones
{
    /// <summary>The worst missed first, then those that are met, and last those with no date.</summary>
    public static IEnumerable<V1.Milestone> Of(SolvedPlan plan)
    {
        var (stated, project, schedule) = (plan.Statement, plan.Status.Planned, plan.Result.Schedule);
        var all = new List<V1.Milestone>();
        if (new[] { project.Due?.Period, plan.Nodes.Stated.Deadline }.Min() is { } end)
        {
            var date = end == project.Due?.Period ? stated.DueDate : stated.DeadlineDate;
            all.Add(Against(
                new() { Finish = schedule.Finish, FinishDate = schedule.FinishDate }, end, date, plan.Timeline));
        }

        foreach (var (j, activity) in project.Activities.Index())
        {
            var row = plan.Row(j);
            V1.Milestone Finish() =>
                new() { ActivityId = row.ActivityId, Finish = row.Finish, FinishDate = row.FinishDate };
            if (stated.DatesToMeet.TryGetValue(j, out var date))
            {
                all.Add(Against(Finish(), activity.Due?.Period ?? activity.LatestFinish ?? 0, date, plan.Timeline));
            }
            else if (plan.Timeline.HasDates && plan.IsUnfinished(j) && activity.Modes[0].Duration == 0)
            {
                all.Add(Finish());
            }
        }

        return all.OrderBy(one => (one.Missed ? one.Due - one.Finish : 0, !one.HasDue, one.Finish));
    }

    /// <summary>A date that was stated is shown as it was, even if it is a day off or before the start.</summary>
    private static V1.Milestone Against(V1.Milestone milestone, int due, string date, Timeline timeline)
    {
        var stated = Moment.Parse(date);

        // A date before the start was read as period 0, which would understate how late the finish is.
        due = stated is { } moment && due == 0 ? timeline.Signed(moment, isEnd: true) : due;
        milestone.Due = due;
        milestone.DueDate = stated is null ? timeline.LastDate(due) : date;
        milestone.Missed = milestone.Finish > due;
        milestone.PeriodsLate = timeline.Work.WorkedWithin(due, milestone.Finish);
        milestone.CalendarDaysLate =
            (Moment.Parse(milestone.FinishDate)?.Day.DayNumber - Moment.Parse(milestone.DueDate)?.Day.DayNumber) ?? 0;
        return milestone;
    }
}
