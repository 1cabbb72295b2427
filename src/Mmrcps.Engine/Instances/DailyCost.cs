namespace Mmrcps.Engine.Instances;

/// <summary>Lateness that is paid by the calendar day. In working periods, it rises in uneven steps.</summary>
/// <param name="Days">Counts the days.</param>
/// <param name="Price">For each of them.</param>
/// <param name="FreeUntil">The working periods before the first of them.</param>
internal sealed record DailyCost(DayCount Days, double Price, int FreeUntil)
{
    private const int Week = 7;

    /// <summary>
    /// The cost, with a straight line that never lies above it, for bounds to use. The line rises by a week's damages
    /// in a usual week. It starts late, by the most that the working periods can get ahead of that even pace.
    /// </summary>
    public static FinishCost Of(DayCount days, double price, Calendar calendar)
    {
        var (ticks, first) = (days.Periods.IsAlways ? calendar : days.Periods, days.TickAfter(0));
        var usual = ticks.Table is { } table ? Calendar.Of(table.Usual, []) : ticks;
        var pace = ticks.Density * days.TicksADay;
        var ahead = Enumerable.Range(0, Week).Max(day => usual.WorkedWithin(first, days.TickAfter(day)) - (pace * day));
        ahead += ticks.Departures.Where(departure => departure.Works && departure.Finish > first)
            .Sum(extra => (double)extra.Finish - extra.Start - usual.WorkedWithin(extra.Start, extra.Finish));
        var free = calendar.Worked(days.LastFinish(0));
        return new(0, (int)Math.Min(free + Math.Ceiling(ahead), Project.Never), price / pace)
        {
            Daily = new(days, price, free),
        };
    }
}
