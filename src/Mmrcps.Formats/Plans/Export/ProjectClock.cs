using System.Globalization;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Turns a project's periods and dates into times of the clock. A day without hours has the usual eight.
/// </summary>
/// <param name="project">A valid project.</param>
/// <param name="own">Its calendar.</param>
/// <param name="origin">The midnight at which its first day begins.</param>
internal sealed class ProjectClock(Project project, WorkCalendar own, DateTime origin)
{
    private readonly int periodMinutes = project.Calendar?.PeriodMinutes ?? 0;

    /// <summary>The minutes of work in a period.</summary>
    public int Minutes => HasHours ? periodMinutes : Shift.Length(Shift.Usual);

    private bool HasHours => periodMinutes > 0;

    // With several calendars, a period is a calendar day and not a working day.
    private bool CountsDaysOff => project.Calendars.Count > 0;

    public static DateTime Midnight(string day) =>
        DateTime.ParseExact(day[..10], "yyyy-MM-dd", CultureInfo.InvariantCulture);

    public int Length(long periods) => Math.Abs(periods * Minutes) <= FileLimits.Minutes
        ? (int)(periods * Minutes)
        : throw TooLong();

    /// <summary>When work that starts in a period, or on a date, begins. Null if neither is given.</summary>
    public DateTime? Start(bool hasPeriod, int period, string date)
    {
        if (date != "")
            return Parse(date, HasHours ? 0 : Shift.Usual[0].From);
        if (!hasPeriod)
            return null;
        if (HasHours)
            return At((long)period * periodMinutes);
        return CountsDaysOff
            ? At(((long)period * Shift.MinutesInDay) + Shift.Usual[0].From)
            : own.NextStart(own.Add(origin, Length(period)));
    }

    /// <summary>When work that finishes by a period, or on a date, ends. Null if neither is given.</summary>
    public DateTime? Finish(bool hasPeriod, int period, string date)
    {
        if (date != "")
            return Parse(date, HasHours ? Shift.MinutesInDay : Shift.Usual[^1].Until);
        if (!hasPeriod || period == 0 || HasHours)
            return Start(hasPeriod, period, "");
        return CountsDaysOff
            ? At(((period - 1L) * Shift.MinutesInDay) + Shift.Usual[^1].Until)
            : own.Add(origin, Length(period));
    }

    public DateTime? Finish(Due? due) => due is null ? null : Finish(true, due.Period, due.Date);

    /// <summary>The times of a result's row. Its dates override its periods, as actuals may be on days off.</summary>
    public (DateTime Start, DateTime Finish) Span(int start, string startDate, int finish, string finishDate)
    {
        var end = (finish == 0 ? Start(true, 0, finishDate) : Finish(true, finish, finishDate))!.Value;
        var isMoment = start == finish && startDate == finishDate && (finish > 0 || !HasHours);
        var first = isMoment ? end : Start(true, start, startDate)!.Value;
        return (first, first > end ? first : end);
    }

    private static InvalidFileException TooLong() =>
        new(default, "The plan runs further than a planning tool's calendar does.");

    private DateTime At(long minutes) =>
        Math.Abs(minutes) <= FileLimits.Minutes ? origin.AddMinutes(minutes) : throw TooLong();

    private static DateTime Parse(string date, int minuteIfNoTime) =>
        Midnight(date) is { Year: >= ClockText.FirstYear and <= ClockText.LastYear } day
            ? day.AddMinutes(date.Length > 10 ? Shift.Minutes(date[11..]) ?? 0 : minuteIfNoTime)
            : throw TooLong();
}
