using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Sheets;
using Mmrcps.Formats.Tables;
using Mmrcps.V1;
using static Mmrcps.Formats.Cells.OutputRow;
using static Mmrcps.Formats.Tables.Headings;

namespace Mmrcps.Formats.Layouts;

/// <summary>Lays calendars out: the project's own as settings, and the others and all exceptions as tables.</summary>
internal static class CalendarRows
{
    private const int HolidaysInRow = 6;

    /// <summary>Those that every project with dates may want.</summary>
    public static IEnumerable<OutputRow> Settings(Calendar calendar) =>
    [
        Setting(Heading.StartDate.Label(), [Day(calendar.StartDate)]),
        Setting(Heading.WorkingDays.Label(), WeekText.Write(calendar.WorkingDays)),
        .. calendar.Holidays.DefaultIfEmpty("")
            .Chunk(HolidaysInRow)
            .Select(days => Setting(Heading.Holidays.Label(), days.Select(Day))),
    ];

    public static IEnumerable<OutputRow> FurtherSettings(Calendar calendar) =>
    [
        Setting(Heading.CalendarId.Label(), Guarded(calendar.Id)),
        Setting(Heading.PeriodMinutes.Label(), [calendar.PeriodMinutes == 0 ? null : calendar.PeriodMinutes]),
        Setting(Heading.WorkingHours.Label(), WeekText.Write(calendar.Hours)),
        Setting(Heading.HoursPerDay.Label(), [DayLength(calendar)]),
    ];

    public static IEnumerable<OutputRow> Further(Project project) => OutputTable.Rows(
        project.Calendars,
        [
            new(Heading.Calendar.Label(), calendar => Guarded(calendar.Id)),
            // A dash keeps a row that has nothing else from passing for a title.
            new(Heading.WorkingDays.Label(), calendar =>
                WeekText.Write(calendar.WorkingDays) is not "" and var days ? days : "–"),
            new(Heading.WorkingHours.Label(), calendar => WeekText.Write(calendar.Hours), Optional: true),
            new(Heading.HoursPerDay.Label(), DayLength, Optional: true),
        ]);

    public static IEnumerable<OutputRow> Exceptions(Project project) => OutputTable.Rows(
        project.Calendars.SelectMany(calendar => calendar.Holidays
                .Select(day => (calendar.Id, Days: new CalendarException { Date = day }, IsHoliday: true))
                .Concat(calendar.Exceptions.Select(days => (calendar.Id, Days: days, IsHoliday: false))))
            .Concat(project.Calendar?.Exceptions.Select(days => (Id: "", Days: days, IsHoliday: false)) ?? []),
        [
            new(Heading.Calendar.Label(), row => Guarded(row.Id)),
            new(Heading.From.Label(), row => Day(row.Days.Date)),
            new(Heading.Until.Label(), row => Day(row.Days.LastDate), Optional: true),
            new(Heading.Worked.Label(), row =>
                row.IsHoliday ? "holiday" : row.Days.Working ? "yes" : row.Days.Hours.Count > 0 ? null : "no"),
            new(Heading.WorkingHours.Label(), row => WeekText.Write(row.Days.Hours), Optional: true),
        ]);

    private static string? DayLength(Calendar calendar) => calendar.DayMinutes == 0 ? null
        : calendar.DayMinutes % 30 == 0 ? $"{calendar.DayMinutes / 60.0}"
        : $"{calendar.DayMinutes} min";
}
