namespace Mmrcps.Formats.Calendars;

/// <summary>Counts a calendar's minutes of work from the year 1, in time that does not grow with the span.</summary>
internal sealed class WorkCount
{
    private readonly WorkCalendar calendar;

    // The minutes of a usual week that come before each of its days, from Monday. The last entry is the whole week.
    private readonly long[] inWeek = new long[8];

    // The day numbers of the exceptions in order, and the minutes that those before each add to the usual weeks.
    private readonly int[] exceptions;
    private readonly long[] differences;

    public WorkCount(WorkCalendar calendar)
    {
        this.calendar = calendar;
        // Day 0 is a Monday.
        for (var day = 0; day < 7; day++)
            inWeek[day + 1] = inWeek[day] + Shift.Length(calendar.Week[(day + 1) % 7]);
        exceptions = [.. calendar.Exceptions.Keys.Select(day => day.DayNumber).Order()];
        differences = new long[exceptions.Length + 1];
        foreach (var (i, day) in exceptions.Select(DateOnly.FromDayNumber).Index())
            differences[i + 1] =
                differences[i] + Shift.Length(calendar.On(day)) - Shift.Length(calendar.Week[(int)day.DayOfWeek]);
    }

    /// <summary>The minutes that are worked before a time.</summary>
    public long Worked(DateTime time)
    {
        var (day, minute) = (DateOnly.FromDateTime(time), (int)time.TimeOfDay.TotalMinutes);
        return Before(day.DayNumber)
            + calendar.On(day).Sum(shift => Math.Clamp(minute, shift.From, shift.Until) - shift.From);
    }

    /// <summary>
    /// When the minute of that number begins. Past the last that is ever worked, it is a time far off.
    /// </summary>
    public DateTime StartOf(long worked)
    {
        var (low, high) = (1, DateOnly.MaxValue.DayNumber - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Before(middle) <= worked ? (middle, high) : (low, middle - 1);
        }

        var (day, left) = (DateOnly.FromDayNumber(low), Math.Max(0, worked - Before(low)));
        foreach (var (from, until) in calendar.On(day))
        {
            if (left < until - from)
                return day.ToDateTime(default).AddMinutes(from + left);
            left -= until - from;
        }

        return day.ToDateTime(default);
    }

    private long Before(int day)
    {
        var found = Array.BinarySearch(exceptions, day);
        return (day / 7 * inWeek[7]) + inWeek[day % 7] + differences[found < 0 ? ~found : found];
    }
}
