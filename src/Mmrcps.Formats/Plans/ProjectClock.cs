using System.Globalization;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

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
    public int Minutes => periodMinutes > 0 ? periodMinutes : Shift.Length(Shift.Usual);

    public static DateTime Midnight(string day) =>
        DateTime.ParseExact(day[..10], "yyyy-MM-dd", CultureInfo.InvariantCulture);

    public int Length(long periods) => Math.Abs(periods * Minutes) <= FileLimits.Minutes
        ? (int)(periods * Minutes)
        : throw TooLong();

    /// <summary>When work that starts in a period, or on a date, begins. Null if neither is given.</summary>
    public DateTime? Start(bool hasPeriod, int period, string date) =>
        date != "" ? Parse(date, Shift.Usual[0].From, 0)
        : !hasPeriod ? null
        : periodMinutes > 0 ? At((long)period * periodMinutes)
        : project.Calendars.Count > 0 ? At(((long)period * Shift.MinutesInDay) + Shift.Usual[0].From)
        : own.NextStart(own.Add(origin, Length(period)));

    public DateTime? Finish(bool hasPeriod, int period, string date) =>
        date != "" ? Parse(date, Shift.Usual[^1].Until, Shift.MinutesInDay)
        : !hasPeriod || period == 0 || periodMinutes > 0 ? Start(hasPeriod, period, "")
        : project.Calendars.Count > 0 ? At(((period - 1L) * Shift.MinutesInDay) + Shift.Usual[^1].Until)
        : own.Add(origin, Length(period));

    public DateTime? Finish(Due? due) => due is null ? null : Finish(true, due.Period, due.Date);

    /// <summary>A row of a result. Its dates count, as work may have been done on a day off.</summary>
    public (DateTime Start, DateTime Finish) Span(int start, string startDate, int finish, string finishDate)
    {
        var end = (finish == 0 ? Start(true, 0, finishDate) : Finish(true, finish, finishDate))!.Value;
        var isMoment = start == finish && startDate == finishDate && (finish > 0 || periodMinutes == 0);
        var first = isMoment ? end : Start(true, start, startDate)!.Value;
        return (first, first > end ? first : end);
    }

    private static InvalidFileException TooLong() =>
        new(default, "The plan runs further than a planning tool's calendar does.");

    private DateTime At(long minutes) =>
        Math.Abs(minutes) <= FileLimits.Minutes ? origin.AddMinutes(minutes) : throw TooLong();

    private DateTime Parse(string date, int usual, int withHours) =>
        Midnight(date) is { Year: >= ClockText.FirstYear and <= ClockText.LastYear } day
            ? day.AddMinutes(date.Length > 10 ? Shift.Minutes(date[11..]) ?? 0 : periodMinutes > 0 ? withHours : usual)
            : throw TooLong();
}
