using Mmrcps.Engine;
using Mmrcps.Engine.Checking;
using Mmrcps.Planning.Dates;
using Mmrcps.Planning.Progress;
using static Mmrcps.Text.Wording;

namespace Mmrcps.Planning.Results;

/// <summary>Says what the past broke. The checker finds that, on a project that holds only what has happened.</summary>
internal static class ProgressNotes
{
    public static IEnumerable<string> Of(Status status)
    {
        if (status.Begun.Count == 0)
        {
            return !status.IsUndated ? [] :
            [
                "The progress is not counted, because nothing says when it was measured, so all of the work is " +
                "planned from the start. To count it, give a status date.",
            ];
        }

        var (timeline, today) = (status.Timeline, status.Timeline.Today!.Value);
        var split = RemainingWork.SplitPackages(status)
            .Select(package => $"Begun work has split the package {Quote(status.Planned.Packages[package])}.");
        var facts = DaysOff(status).Concat(Broken(status, today)).Concat(split)
            .Select(fact => $"{fact} It is taken as it happened.");
        var missed =
            from entry in status.Planned.Activities.Index()
            where status.Begun.GetValueOrDefault(entry.Index) is { Finish: null } or null &&
                RemainingWork.HasMissed(entry.Item, today)
            select $"{Quote(entry.Item.Id)} has missed its latest finish, " +
                $"{timeline.Finish(entry.Item.LatestFinish!.Value)}, " +
                "so it is planned without one.";
        var lapsed =
            from entry in status.Planned.Activities.Index()
            from lag in entry.Item.MaxLags
            where BegunMaxLags.IsMissed(status, entry.Index, lag)
            select $"{Quote(entry.Item.Id)} has missed its maximum lag from " +
                $"{Quote(status.Planned.Activities[lag.Other].Id)}, so the rest is planned without it.";
        string[] assumed = status.IsTodayAssumed
            ? [$"There is no status date, so the rest is planned from the last progress, {timeline.Start(today)}."]
            : [];
        var first = List(status.InAssumedModes, j => Quote(status.Planned.Activities[j].Id), most: 3);
        string[] modes =
            first == "" ? [] : [$"Nothing says in which mode {first} began, so it is taken to be the first."];
        return [.. assumed, .. modes, .. Notes.AtMost(facts, "more departures from the plan"),
            .. Notes.AtMost(missed, "more latest finishes that are missed"),
            .. Notes.AtMost(lapsed, "more maximum lags that are missed")];
    }

    private static IEnumerable<string> DaysOff(Status status)
    {
        foreach (var (j, work) in status.Begun.OrderBy(entry => entry.Key))
        {
            var (activity, timeline) = (status.Planned.Activities[j], status.Timeline);
            var first = work.StartDate ?? timeline.First(work.Start, work.Start + 1L);
            var last = work.FinishDate ?? (work.Finish is { } finish ? timeline.Last(finish) : null);
            foreach (var (verb, moment) in ((string, Moment?)[])[("began", first), ("finished", last)])
            {
                if (moment is { Day: var day } &&
                    activity.Modes[work.Mode] is { Duration: > 0, Calendar: var calendar } &&
                    timeline.PeriodsOf(day) is var (from, until) && calendar.WorkedWithin(from, until) == 0)
                {
                    var when = day < timeline.FirstDay
                        ? "before the calendar's start"
                        : $"a {day.DayOfWeek} that is not one of its working days";
                    yield return $"{Quote(activity.Id)} {verb} on {Iso(day)}, {when}.";
                    break;
                }
            }
        }
    }

    private static IEnumerable<string> Broken(Status status, int today)
    {
        var planned = status.Planned;
        var past = planned with { Activities = [.. planned.Activities.Select((_, j) => UpToToday(status, j, today))] };
        var schedule = new Schedule([.. past.Activities.Select((_, j) =>
            status.Begun.TryGetValue(j, out var work) ? new Assignment(0, work.Start) : new(0, today))]);
        var writer = new ViolationWriter(past, status.Timeline with { Today = null });
        foreach (var violation in Checker.Check(past, schedule))
        {
            var work = violation.Activity is { } j ? status.Begun.GetValueOrDefault(j) : null;
            if (violation is { Link: { } link, Activity: { } late })
            {
                yield return $"{Quote(past.Activities[late].Id)} {(link.ToFinish ? "finished" : "began")} before its " +
                    "link to " +
                    $"{Quote(past.Activities[link.Predecessor].Id)} allowed.";
            }
            else if (violation.Kind != ViolationKind.DayOff &&
                (violation.Activity is null || work?.Finish is not null ||
                (work is not null && violation.Kind is ViolationKind.EarliestStart or ViolationKind.PinnedStart)))
            {
                yield return writer.Write(violation, schedule).Message;
            }
        }
    }

    /// <summary>
    /// An activity up to today. One that has not begun only stands for a predecessor that is yet to come.
    /// </summary>
    private static Activity UpToToday(Status status, int j, int today)
    {
        var activity = status.Planned.Activities[j];
        if (!status.Begun.TryGetValue(j, out var work))
        {
            return new(activity.Id, [new("", 1, 0, [])], []);
        }

        var mode = activity.Modes[work.Mode];
        var duration = Math.Max(0, mode.Calendar.WorkedWithin(work.Start, work.Finish ?? today));
        return activity with
        {
            Modes = [mode with { Duration = duration, IsClosed = false }],
            PinnedMode = null,
            MaxLags = [],
            Links = [.. activity.Links.Select(link => link.WithProgress(status.Planned, status.Begun)).Where(link =>
                (!link.ToFinish || work.Finish is not null) && ((link.Lag >= 0 && link.Percent >= 0) ||
                    status.Begun.GetValueOrDefault(link.Predecessor)?.Finish is not null))],
        };
    }
}
