using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>Turns durations and rates into periods, and says what it takes a day or a year to be.</summary>
internal sealed class TimeReader(NumberReader numbers, Remarks remarks)
{
    private readonly HashSet<DurationUnit> explained = [];

    public TimeScale Scale { get; set; } = new(DurationUnit.Day, DurationUnit.Day) { IsAssumed = true };

    /// <summary>Whether some time was not a whole number of periods. Shorter periods may mend that.</summary>
    public bool HasFractions { get; set; }

    /// <summary>Gives the choice of column that states the durations' unit, to offer with a fault.</summary>
    public Func<DurationUnit, ColumnChoice?> StateUnit { get; set; } = _ => null;

    /// <summary>The shortest unit of any duration or lag.</summary>
    public DurationUnit Shortest { get; private set; } = DurationUnit.Year;

    /// <summary>A duration or a lag, on a calendar with the given week.</summary>
    public (int Periods, bool IsElapsed) Span(Quantity entry, WeekLength? week = null)
    {
        var (periods, isElapsed) = Length(entry, week);
        return (Whole(entry.Cell, periods), isElapsed);
    }

    /// <summary>The same for an estimate, which need not be whole.</summary>
    public (double Periods, bool IsElapsed) Length(Quantity entry, WeekLength? week)
    {
        var (value, unit) = numbers.Read(entry);
        if (value == 0)
            return (0, unit.IsElapsed);
        // Shifts or sprints are as good a period as any, until they must be turned into dates or other units.
        if (unit is not { Currency: null, IsPercent: false, Per: null, PerOther: null }
            || (unit is { Unknown: not null, Time: null } && !Scale.IsAssumed))
            return (numbers.WrongUnit(entry), false);
        if (Settle(entry.Cell, unit.Time ?? (unit.IsElapsed ? DurationUnit.Day : null)) is not { } time)
            return (0, false);
        if (time >= DurationUnit.Month && time != Scale.Period
            && (time, Scale.DaysPerMonth) is not (DurationUnit.Month, > 0))
        {
            var advice = "has no fixed length. Give it in days or weeks, or add a row 'Days per month'.";
            return (numbers.Fault(entry.Cell, advice), false);
        }

        if (time != DurationUnit.Period && time < Shortest)
            Shortest = time;
        var length = unit.IsElapsed
            ? Scale.Periods(time, WeekLength.Elapsed)
            : Convert(entry.Cell, time, week ?? Scale.Week);
        return (value * length, unit.IsElapsed);
    }

    /// <summary>Periods that must be whole. Only a part of a minute is rounded away.</summary>
    public int Whole(Cell cell, double periods)
    {
        if (Scale is { Period: DurationUnit.Minute, PeriodMinutes: 1, DefaultUnit: not DurationUnit.Minute })
            periods = Math.Round(periods);
        HasFractions |= NumberReader.AsWhole(periods) is null;
        if (NumberReader.AsWhole(periods) is not null || Math.Abs(periods) > int.MaxValue || !Scale.IsAssumed)
            return numbers.Whole(cell, periods);
        remarks.Refuse(
            cell,
            "is not a whole number. Round it, or say what the durations count, as in 'Duration (days)'.",
            column: StateUnit(DurationUnit.Day));
        return 0;
    }

    /// <summary>Money for each period.</summary>
    public double MoneyRate(Quantity entry, WeekLength? week = null)
    {
        var (amount, unit) = numbers.Price(entry);
        return PerPeriod(entry.Cell, amount, unit, week);
    }

    /// <summary>A share for each period.</summary>
    public double ShareRate(Quantity entry)
    {
        var (value, unit) = numbers.Read(entry);
        if (value >= 1 && !unit.IsPercent)
            remarks.Note(entry.Cell.Location, $"A rate of {value} is {value * 100}%. For {value}%, add the sign.");
        return unit is { Currency: null, Time: null, PerOther: null }
            ? PerPeriod(entry.Cell, unit.IsPercent ? NumberReader.Tidy(value / 100) : value, unit, null)
            : numbers.WrongUnit(entry);
    }

    public double PerPeriod(Cell cell, double amount, Unit unit, WeekLength? week)
    {
        if (amount == 0 || Settle(cell, unit.Per, isRate: true) is not { } per)
            return 0;
        var working = week ?? Scale.Week;
        return unit.IsElapsed && per == DurationUnit.Day && working.Days < 7
            ? numbers.Fault(cell, "is for each calendar day, but rates count working days. Give it for each week.")
            : amount / Convert(cell, per, working);
    }

    // The unit that a time or a rate counts. Null, with a fault, if the sheet leaves that in doubt.
    private DurationUnit? Settle(Cell cell, DurationUnit? stated, bool isRate = false)
    {
        if (stated is null && Scale.DefaultUnit is null)
        {
            remarks.Refuse(
                cell, "has no unit, and the durations are not in days. Add one, such as 'days' or 'per day'.");
        }
        else if (Scale.IsAssumed && stated is { } unit and not (DurationUnit.Day or DurationUnit.Period))
        {
            remarks.Fault(
                cell.Location,
                $"This counts {Unit.Name(unit)}, but other durations have no unit. Head their column "
                + $"'Duration (days)' or 'Duration ({Unit.Name(unit)})'.",
                column: StateUnit(isRate && unit < DurationUnit.PlanningMonth ? unit : DurationUnit.Day));
        }
        else
            return stated ?? Scale.DefaultUnit;

        return null;
    }

    private double Convert(Cell cell, DurationUnit unit, WeekLength week)
    {
        var periods = Scale.Periods(unit, week);
        var (longer, shorter) = unit > Scale.Period ? (unit, Scale.Period) : (Scale.Period, unit);
        if (shorter != DurationUnit.Period && longer > DurationUnit.Hour && longer != shorter
            && Scale.Period != DurationUnit.Minute && explained.Add(unit))
        {
            remarks.Note(
                cell.Location,
                $"One {Unit.Name(longer)[..^1]} is taken as {(longer == unit ? periods : 1 / periods):0.##} working "
                + $"{Unit.Name(shorter)}.");
        }

        return periods;
    }
}
