using System.Diagnostics;

namespace Mmrcps.Planning.Requests;

/// <summary>
/// Numbers the working days from 0. It counts weeks and holidays and never lists days, so neither its memory nor its
/// time depends on the horizon.
/// </summary>
internal sealed class WorkingCalendar
{
    private readonly DateOnly start;

    // How many days after the start each working day of the first seven falls, in rising order.
    private readonly int[] week;

    // The periods that the holidays would have been, in rising order.
    private readonly int[] holidays;

    public WorkingCalendar(DateOnly start, IReadOnlySet<DayOfWeek> workingDays, IEnumerable<DateOnly> holidays)
    {
        Debug.Assert(workingDays.Count > 0, "A week needs a working day.");
        this.start = start;
        week = [.. workingDays.Select(day => (day - start.DayOfWeek + 7) % 7).Order()];
        this.holidays =
        [
            .. holidays.Where(day => day >= start && workingDays.Contains(day.DayOfWeek))
                .Select(day => WeekdaysBefore(day.DayNumber)).Distinct().Order(),
        ];
    }

    /// <summary>The period of this day, or of the next working day. A day before the start gives 0.</summary>
    public int StartOf(DateOnly day) => WorkingDaysBefore(day.DayNumber);

    /// <summary>The time at which this day's work is over. A day before the first working day gives 0.</summary>
    public int EndOf(DateOnly day) => WorkingDaysBefore(day.DayNumber + 1);

    public bool IsWorkingDay(DateOnly day) => EndOf(day) > StartOf(day);

    /// <summary>
    /// The time at which work starts if it is shown as starting on this day, or on the next working day.
    /// </summary>
    public int StartOf(DateOnly day, bool isMilestone) =>
        StartOf(day) is var period && isMilestone && period > 0 ? period + 1 : period;

    /// <summary>The day of a period. There is none before period 0 or past the year 9999.</summary>
    public DateOnly? DayOf(long period)
    {
        if (period < 0)
        {
            return null;
        }

        // Holiday i has holidays[i] - i working days before it.
        var (passed, most) = (0, holidays.Length);
        while (passed < most)
        {
            var i = (passed + most) / 2;
            (passed, most) = holidays[i] - i <= period ? (i + 1, most) : (passed, i);
        }

        var (weeks, weekday) = Math.DivRem(period + passed, week.Length);
        var number = start.DayNumber + (7 * weeks) + week[weekday];
        return number <= DateOnly.MaxValue.DayNumber ? DateOnly.FromDayNumber((int)number) : null;
    }

    /// <summary>The day at whose end a time falls, or the first working day for time 0.</summary>
    public DateOnly? LastDay(long finish) => DayOf(finish == 0 ? 0 : finish - 1);

    /// <summary>The first day of <c>[start, finish)</c>. A milestone has only its last.</summary>
    public DateOnly? FirstDay(long start, long finish) => start == finish ? LastDay(finish) : DayOf(start);

    private int WorkingDaysBefore(int dayNumber)
    {
        var weekdays = WeekdaysBefore(dayNumber);
        return weekdays - CountBelow(holidays, weekdays);
    }

    private int WeekdaysBefore(int dayNumber)
    {
        var (weeks, days) = Math.DivRem(Math.Max(0, dayNumber - start.DayNumber), 7);
        return (weeks * week.Length) + CountBelow(week, days);
    }

    private static int CountBelow(int[] rising, int value) =>
        Array.BinarySearch(rising, value) is var at && at < 0 ? ~at : at;
}
