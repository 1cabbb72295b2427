namespace Mmrcps.Formats.Mspdi;

/// <summary>The days on which a calendar's exception falls, such as the last Monday of each May.</summary>
internal sealed class Recurrence(XmlRecord exception, DateOnly first, DayOfWeek weekStart)
{
    private readonly Pattern pattern = (Pattern)(exception.Whole("Type") ?? 1);
    private readonly int period = Math.Max(1, exception.Whole("Period") ?? 1);
    private readonly int weekdays = exception.Whole("DaysOfWeek") ?? 0;
    private readonly int month = (exception.Whole("Month") ?? 0) + 1;
    private readonly int monthDay = exception.Whole("MonthDay") ?? first.Day;
    private readonly int item = exception.Whole("MonthItem") ?? 0;
    private readonly int position = exception.Whole("MonthPosition") ?? 0;

    /// <summary>
    /// Where exceptions overlap, the one with the highest holds: weekly, monthly, yearly, and then particular days.
    /// </summary>
    public int Rarity => pattern switch
    {
        Pattern.Weekly or Pattern.EveryWeekday => 0,
        Pattern.MonthlyByDay or Pattern.MonthlyByPosition => 1,
        Pattern.YearlyByDay or Pattern.YearlyByPosition => 2,
        Pattern.EveryFewDays when period > 1 => 3,
        _ => int.MaxValue,
    };

    /// <summary>Whether it falls on a day of its range.</summary>
    public bool FallsOn(DateOnly day) => pattern switch
    {
        Pattern.YearlyByDay => day.Month == month && IsMonthDay(day),
        Pattern.YearlyByPosition => day.Month == month && IsAtPosition(day),
        Pattern.MonthlyByDay => IsInMonth(day) && IsMonthDay(day),
        Pattern.MonthlyByPosition => IsInMonth(day) && IsAtPosition(day),
        Pattern.Weekly => (weekdays & (1 << (int)day.DayOfWeek)) != 0 && (Week(day) - Week(first)) / 7 % period == 0,
        Pattern.EveryFewDays => (day.DayNumber - first.DayNumber) % period == 0,
        Pattern.EveryWeekday => !IsWeekend(day),
        _ => true,
    };

    private static bool IsWeekend(DateOnly day) => day.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday;

    private int Week(DateOnly day) => day.DayNumber - ((day.DayOfWeek - weekStart + 7) % 7);

    private bool IsInMonth(DateOnly day) => ((12 * (day.Year - first.Year)) + day.Month - first.Month) % period == 0;

    private bool IsMonthDay(DateOnly day) => day.Day == Math.Min(monthDay, DateTime.DaysInMonth(day.Year, day.Month));

    // Positions 0 to 3 count from the month's start, and 4 is its last.
    private bool IsAtPosition(DateOnly day)
    {
        var others = position < 4
            ? Enumerable.Range(1, day.Day - 1)
            : Enumerable.Range(day.Day + 1, DateTime.DaysInMonth(day.Year, day.Month) - day.Day);
        return IsItem(day) && others.Count(other => IsItem(new DateOnly(day.Year, day.Month, other))) == position % 4;
    }

    // The item is any day, a weekday, a day of the weekend, or from 3 on a day of the week from Sunday.
    private bool IsItem(DateOnly day) => item switch
    {
        0 => true,
        1 => !IsWeekend(day),
        2 => IsWeekend(day),
        _ => (int)day.DayOfWeek == item - 3,
    };

    // The numbers are those of the file.
    private enum Pattern
    {
        Daily = 1,
        YearlyByDay,
        YearlyByPosition,
        MonthlyByDay,
        MonthlyByPosition,
        Weekly,
        EveryFewDays,
        EveryWeekday,
    }
}
