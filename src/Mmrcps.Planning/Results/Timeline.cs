using Mmrcps.Engine;
using Mmrcps.Planning.Requests;
using Mmrcps.Text;

namespace Mmrcps.Planning.Results;

/// <summary>
/// Puts times as the caller thinks of them: as days where there is a calendar, and otherwise as periods.
/// </summary>
/// <param name="Calendar">The project's calendar.</param>
/// <param name="Today">The status date of a replan.</param>
internal readonly record struct Timeline(WorkingCalendar? Calendar, int? Today = null)
{
    /// <summary>A date field of the contract, which is empty if there is no date.</summary>
    public string FirstDate(long start, long finish) =>
        Calendar?.FirstDay(start, finish) is { } day ? Wording.Iso(day) : "";

    /// <inheritdoc cref="FirstDate"/>
    public string LastDate(long finish) => Calendar?.LastDay(finish) is { } day ? Wording.Iso(day) : "";

    public string Start(long start, bool isMilestone = false) =>
        FirstDate(start, isMilestone ? start : start + 1) is { Length: > 0 } date ? date : $"period {start}";

    public string Finish(long finish) =>
        finish > 0 && LastDate(finish) is { Length: > 0 } date ? date : $"period {finish}";

    public string Length(long periods) => Wording.Count(periods, Calendar is null ? "period" : "working day");

    public string During(Interval interval) => (Calendar, interval.Finish - interval.Start) switch
    {
        (null, 1) => $"in period {interval.Start}",
        (_, 1) => $"on {Start(interval.Start)}",
        _ => $"from {Start(interval.Start)} to {Finish(interval.Finish)}",
    };
}
