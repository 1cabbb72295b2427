using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

/// <summary>An activity's progress as it was given. Each actual time has its date, if it was given as one.</summary>
internal sealed record StatedProgress(int? Start, int? Finish, int? Remaining, double? Percent)
{
    public Moment? StartDate { get; init; }

    public Moment? FinishDate { get; init; }
}

internal static class ProgressReader
{
    public static Dictionary<int, StatedProgress> Read(
        V1.Project source, DateReader dates, CalendarIndex calendars, FaultList faults)
    {
        var all = new Dictionary<int, StatedProgress>();
        for (var j = 0; j < source.Activities.Count; j++)
        {
            if (source.Activities[j].Progress is { } progress)
            {
                all[j] =
                    Read(progress, new("project.activities[{0}].progress", j), dates, calendars.LongestWork, faults);
            }
        }

        return all;
    }

    private static StatedProgress Read(V1.Progress source, Place place, DateReader dates, int longest, FaultList faults)
    {
        int? start = source.HasActualStart ? faults.Period(place["actual_start"], source.ActualStart) : null;
        int? finish = source.HasActualFinish ? faults.Period(place["actual_finish"], source.ActualFinish) : null;
        var first = dates.Date(place["actual_start"], start, source.ActualStartDate);
        var last = dates.Date(place["actual_finish"], finish, source.ActualFinishDate);
        var progress = new StatedProgress(
            first is { } began ? dates.Timeline.StartOf(began) : start,
            last is { } ended ? dates.Timeline.EndOf(ended) : finish,
            source.HasRemainingDuration
                ? faults.Whole(place["remaining_duration"], source.RemainingDuration, 0, longest)
                : null,
            source.HasPercentComplete ? faults.Number(place["percent_complete"], source.PercentComplete, 100) : null)
        {
            StartDate = first,
            FinishDate = last,
        };
        var isBackwards = first is { } a && last is { } b
            ? (b.Day, b.Minute ?? Moment.MinutesADay).CompareTo((a.Day, a.Minute ?? 0)) < 0
            : progress.Finish < progress.Start;
        if (isBackwards)
        {
            var field = last is null ? "actual_finish" : "actual_finish_date";
            faults.Add(place[field], "It is before the actual start. Check both.");
        }
        else if (progress is { Finish: not null, Remaining: > 0 })
        {
            faults.Add(place["remaining_duration"],
                "The activity has an actual finish, so nothing can remain. Remove one of the two.");
        }

        return progress;
    }
}
