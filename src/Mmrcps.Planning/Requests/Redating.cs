using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// A baseline's periods count from its own start date, on its own calendar. If those have changed since, the same
/// periods are other dates, and it is the dates that people remember.
/// </summary>
internal static class Redating
{
    /// <summary>
    /// The schedule, with its periods worked out again from its dates if most of them no longer agree.
    /// </summary>
    public static V1.Schedule OnTimeline(V1.Schedule source, Timeline timeline)
    {
        var dated = source.Activities.Where(row => timeline.HasDates && row is { HasFinish: true, FinishDate: not "" })
            .ToList();
        if (2 * dated.Count(row => !timeline.LastDate(row.Finish).StartsWith(row.FinishDate, StringComparison.Ordinal))
            <= dated.Count)
        {
            return source;
        }

        int? Time(string date, bool isEnd) => Moment.Parse(date) is { } moment ? timeline.Signed(moment, isEnd) : null;
        var schedule = source.Clone();
        foreach (var row in schedule.Activities.Where(row => row is { HasStart: true, HasFinish: true }))
        {
            // A milestone is shown at the end of a day, except at the very start.
            var isMilestone = row.Start == row.Finish;
            var finish = Time(row.FinishDate, isEnd: row.Finish > 0) ?? row.Finish;
            (row.Start, row.Finish) = (isMilestone ? finish : Time(row.StartDate, isEnd: false) ?? row.Start, finish);
            if (row.HasResume)
            {
                row.Resume = Math.Max(0, Time(row.ResumeDate, isEnd: false) ?? row.Resume);
            }
        }

        if (Time(schedule.StatusDate, isEnd: false) is { } today)
        {
            schedule.StatusPeriod = Math.Max(0, today);
        }

        return schedule;
    }
}
