namespace Mmrcps.Engine;

/// <summary>
/// A time to finish by, with a price for each working period after it and a bonus for each before it.
/// </summary>
internal readonly record struct DueDate(int Period, double LatenessCost, double EarlyBonus = 0)
{
    /// <summary>Set if the lateness cost is for each calendar day. There is then no bonus.</summary>
    public DayCount? Days { get; init; }

    /// <summary>What a finish costs in lateness, given the project's own calendar.</summary>
    public double CostOf(int finish, Calendar calendar) =>
        LatenessCost * (Days?.Until(finish) ?? Math.Max(0, calendar.WorkedWithin(Period, finish)));
}

/// <summary>Counts calendar days. A tick is a day, or a period of the clock if that is shorter.</summary>
/// <param name="Periods">The ticks that are periods.</param>
/// <param name="TicksADay">How many ticks make a day.</param>
/// <param name="FirstDay">The first day that counts, where the day of tick 0 is day 0.</param>
internal sealed record DayCount(Calendar Periods, int TicksADay, int FirstDay)
{
    /// <summary>The days up to and including that of a finish.</summary>
    public int Until(int finish) =>
        (int)Math.Max(0, Math.Ceiling((double)Periods.EndOf(finish) / TicksADay) - FirstDay);

    /// <summary>The tick at which this many counted days are over.</summary>
    public int TickAfter(int days) =>
        (int)Math.Clamp(((long)FirstDay + days) * TicksADay, -Project.Never, Project.Never);

    /// <summary>The last finish for which no more than this many days count.</summary>
    public int LastFinish(int days) => Periods.Worked(TickAfter(days));
}
