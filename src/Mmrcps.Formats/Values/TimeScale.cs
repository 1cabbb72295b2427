using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>What a sheet's periods are, and what its numbers count when they do not say.</summary>
/// <param name="Period">The length of a period.</param>
/// <param name="DefaultUnit">The unit of a number that has none. Null if the sheet leaves that open.</param>
internal sealed record TimeScale(DurationUnit Period, DurationUnit? DefaultUnit)
{
    /// <summary>Whether nothing says what the durations count, so that only days can be taken to match them.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>The minutes in a period, if periods are minutes of the clock.</summary>
    public int PeriodMinutes { get; init; } = 1;

    public WeekLength Week { get; init; } = WeekLength.Usual;

    /// <summary>The working days in a month, if the sheet says.</summary>
    public double? DaysPerMonth { get; init; }

    /// <summary>How many periods a unit is.</summary>
    public double Periods(DurationUnit unit, WeekLength week)
    {
        if (unit == DurationUnit.Period)
            return 1;
        return Minutes(unit, week) / (Period == DurationUnit.Minute ? PeriodMinutes : Minutes(Period, week));
    }

    private double Minutes(DurationUnit unit, WeekLength week) => unit switch
    {
        DurationUnit.Minute => 1,
        DurationUnit.Hour => 60,
        DurationUnit.Week => week.DayMinutes * week.Days,
        DurationUnit.PlanningMonth => week.DayMinutes * (week.Days == 7 ? 30 : DaysPerMonth ?? 20),
        DurationUnit.Month => week.DayMinutes * (DaysPerMonth ?? DaysInYear(week) / 12),
        DurationUnit.Year => week.DayMinutes * DaysInYear(week),
        _ => week.DayMinutes,
    };

    private static double DaysInYear(WeekLength week) => week.Days == 7 ? 365 : 52 * week.Days;
}
