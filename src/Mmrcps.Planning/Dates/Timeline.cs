using Mmrcps.Engine;
using Mmrcps.Text;

namespace Mmrcps.Planning.Dates;

/// <summary>
/// The one place where periods become dates and dates become periods. A tick is a day, or a period of the clock if
/// that is shorter. The periods are the ticks that <see cref="Periods"/> works.
/// </summary>
internal sealed record Timeline
{
    /// <summary>The day of tick 0. Without one there are no dates.</summary>
    public DateOnly? FirstDay { get; init; }

    public int TicksADay { get; init; } = 1;

    /// <summary>The working days if only they are periods, and otherwise every tick.</summary>
    public Calendar Periods { get; init; }

    /// <summary>The periods that the project's own calendar works.</summary>
    public Calendar Work { get; init; }

    /// <summary>The working periods that people mean by a day.</summary>
    public double WorkADay { get; init; } = 1;

    /// <summary>The status date.</summary>
    public int? Today { get; init; }

    public bool HasDates => FirstDay is not null;

    public bool HasHours => TicksADay > 1;

    /// <summary>What lengths are given in.</summary>
    public string Unit => HasDates ? "working day" : "period";

    private int TickMinutes => Moment.MinutesADay / TicksADay;

    /// <summary>The first period from a moment on. One before the start gives 0.</summary>
    public int StartOf(Moment moment) => Before(moment.Day, ((moment.Minute ?? 0) + TickMinutes - 1) / TickMinutes);

    /// <summary>The time at which a moment is over. One before the first period gives 0.</summary>
    public int EndOf(Moment moment) => Before(moment.Day, (moment.Minute ?? Moment.MinutesADay) / TickMinutes);

    /// <summary>
    /// When work starts if it is shown as starting at a moment. A milestone falls at the end of a day.
    /// </summary>
    public int StartOf(Moment moment, bool isMilestone) =>
        StartOf(moment) is var start && isMilestone && moment.Minute is null && start > 0 ? start + TicksADay : start;

    /// <summary>As <see cref="StartOf(Moment)"/> or <see cref="EndOf"/>, but below 0 before the start.</summary>
    public int Signed(Moment moment, bool isEnd)
    {
        var ticks = !HasHours || moment.Minute is null ? (isEnd ? TicksADay : 0) : moment.Minute.Value / TickMinutes;
        return Periods.Worked((int)Math.Clamp(TickOf(moment.Day) + ticks, -Project.MaxPeriod, Project.MaxPeriod));
    }

    /// <summary>Counts the calendar days after a day.</summary>
    public DayCount DaysAfter(DateOnly day) => new(Periods, TicksADay, day.DayNumber - FirstDay!.Value.DayNumber + 1);

    /// <summary>The periods that people mean by a day of work on a calendar.</summary>
    public int DayLength(Calendar calendar) => !HasHours ? 1
        : calendar == Work ? Math.Max(1, (int)Math.Round(WorkADay))
        : calendar.Table is not { Usual: var week } ? TicksADay
        : Enumerable.Range(0, 7).Max(day => week.Worked((day + 1) * TicksADay) - week.Worked(day * TicksADay));

    public Interval PeriodsOf(DateOnly day) => new(StartOf(new(day)), EndOf(new(day)));

    /// <summary>When <c>[start, finish)</c> begins. A milestone has only its end.</summary>
    public Moment? First(long start, long finish) => start == finish ? Last(finish) : Of(start, offset: 0);

    /// <summary>The end of the period before a time, or for time 0, the start of the first.</summary>
    public Moment? Last(long finish) => finish == 0 ? Of(0, offset: 0) : Of(finish - 1, offset: 1);

    /// <summary>A date field of the contract, which is empty if there is no date.</summary>
    public string FirstDate(long start, long finish) => First(start, finish)?.ToString() ?? "";

    /// <inheritdoc cref="FirstDate"/>
    public string LastDate(long finish) => Last(finish)?.ToString() ?? "";

    public string Start(long start, bool isMilestone = false) =>
        First(start, isMilestone ? start : start + 1)?.Shown ?? $"period {start}";

    public string Finish(long finish) => (finish > 0 ? Last(finish)?.Shown : null) ?? $"period {finish}";

    /// <summary>Converts working periods to <see cref="Unit"/>.</summary>
    public double InUnits(long periods) => periods / WorkADay;

    public string Length(long periods) =>
        !HasHours ? Wording.Count(periods, Unit)
        : Math.Abs(periods) >= WorkADay ? Rounded(InUnits(periods), Unit)
        : Math.Abs(periods * TickMinutes) >= 60 ? Rounded(periods * TickMinutes / 60.0, "hour")
        : Wording.Count(periods * TickMinutes, "minute");

    /// <summary>The working time from one time to a later one, or if there is none, the time that passes.</summary>
    public string Between(long from, long until) => (until - from, WorkedWithin(from, until)) switch
    {
        ( > 0 and var periods, 0) when HasHours => Rounded(periods * TickMinutes / 60.0, "hour"),
        ( > 0 and var periods, 0) => Wording.Count(periods, "day"),
        (_, var worked) => Length(worked),
    };

    public string During(Interval interval) => (HasDates, interval.Length) switch
    {
        (false, 1) => $"in period {interval.Start}",
        (_, 1) when !HasHours => $"on {Start(interval.Start)}",
        _ => $"from {Start(interval.Start)} to {Finish(interval.Finish)}",
    };

    private static string Rounded(double amount, string unit) =>
        $"{amount:#,0.#}" is var figure && figure == "1" ? $"1 {unit}" : $"{figure} {unit}s";

    private long WorkedWithin(long from, long until) =>
        Work.IsAlways ? until - from : Work.WorkedWithin((int)from, (int)until);

    private long TickOf(DateOnly day) => (long)(day.DayNumber - FirstDay!.Value.DayNumber) * TicksADay;

    private int Before(DateOnly day, int ticks) =>
        Periods.Worked((int)Math.Clamp(TickOf(day) + ticks, 0, Project.MaxPeriod));

    /// <summary>
    /// The start of a period, or with an offset of 1 its end. It is null before period 0 and after 9999.
    /// </summary>
    private Moment? Of(long period, int offset)
    {
        if (FirstDay is not { } first || period is < 0 or > Project.Never)
        {
            return null;
        }

        var (days, ticks) = Math.DivRem(Periods.StartOf((int)period), TicksADay);
        return days <= DateOnly.MaxValue.DayNumber - first.DayNumber
            ? new(first.AddDays(days), HasHours ? (ticks + offset) * TickMinutes : null)
            : null;
    }
}
