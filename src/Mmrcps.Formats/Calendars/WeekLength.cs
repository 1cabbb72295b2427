using Mmrcps.V1;

namespace Mmrcps.Formats.Calendars;

/// <summary>How long a day and a week of work are.</summary>
internal readonly record struct WeekLength(double DayMinutes, int Days)
{
    public static WeekLength Usual => new(480, 5);

    /// <summary>The week of elapsed time, which runs on through nights and days off.</summary>
    public static WeekLength Elapsed => new(Shift.MinutesInDay, 7);

    /// <summary>The week of a calendar whose project has working hours.</summary>
    public static WeekLength Of(Calendar calendar)
    {
        var days = WorkCalendar.WeekOf(calendar).Select(Shift.Length).Where(minutes => minutes > 0).ToList();
        return days.Count == 0 ? Usual : new(calendar.DayMinutes > 0 ? calendar.DayMinutes : days.Max(), days.Count);
    }
}
