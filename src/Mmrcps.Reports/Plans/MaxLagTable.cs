using Mmrcps.Engine;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>Each maximum lag with the times of its two ends, for the report and the terminal alike.</summary>
internal static class MaxLagTable
{
    /// <param name="times">Of the project.</param>
    /// <param name="schedule">A whole one, in the project's order.</param>
    public static BriefTable Of(ProjectTimes times, V1.Schedule schedule)
    {
        var rows = schedule.Activities;
        return new(
            "Maximum lags",
            "",
            [new("Rule"), new("Counted from", true), new("Planned", true)],
            [.. rows.Index().SelectMany(row => times[row.Index].MaxLags, (row, lag) => new BriefRow(
                [
                    $"'{row.Item.ActivityId}' {End(lag.ToFinish)} {Distance(times, lag)} " +
                        $"'{rows[lag.Other].ActivityId}' {End(lag.FromFinish)}",
                    When(rows[lag.Other], lag.FromFinish), When(row.Item, lag.ToFinish),
                ]))]);

        string When(V1.ScheduledActivity row, bool isFinish) => isFinish ? times.Of(row).Last : times.Of(row).First;
    }

    private static string End(bool isFinish) => isFinish ? "finishes" : "starts";

    private static string Distance(ProjectTimes times, MaxLag lag)
    {
        var (timeline, periods) = (times.Timeline, Math.Abs(lag.Lag));
        var days = Math.Round((double)periods / timeline.DayLength(lag.Calendar), 2);
        var kind = lag.Calendar.IsAlways ? "calendar" : "working";
        var length = lag.Calendar == timeline.Work
            ? timeline.Length(periods)
            : $"{Captions.Number(days)} {kind} {(days == 1 ? "day" : "days")}";
        return lag.Lag == 0 ? "by the time" : lag.Lag > 0 ? $"at most {length} after" : $"at least {length} before";
    }
}
