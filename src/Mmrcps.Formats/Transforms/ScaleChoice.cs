using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>Decides what a sheet's periods are: the longest unit in which its times are whole.</summary>
internal static class ScaleChoice
{
    /// <summary>With dates, a period is a working day. Without, it is what the durations count.</summary>
    public static TimeScale First(Table activities, bool hasCalendar)
    {
        var stated = activities.KeyColumn?.Unit ?? Unit.None;
        if (hasCalendar)
        {
            return new(DurationUnit.Day, stated.Time is null or DurationUnit.Day or DurationUnit.Period
                ? DurationUnit.Day
                : null);
        }

        var cells = activities.Rows.Select(row => row[activities.KeyColumn])
            .Select(entry => Numeral.Parse(entry.Cell.Text) is { WithPoint: not 0, Unit: var own }
                ? own.Over(entry.Unit)
                : null)
            .OfType<Unit>()
            .Select(unit => (unit.Time, unit.IsElapsed))
            .Distinct()
            .ToList();
        var units = cells.Select(cell => cell.Time).DefaultIfEmpty(stated.Time).Distinct().ToList();
        var scale = units switch
        {
            [{ } only and not DurationUnit.Period] => new TimeScale(only, only),
            _ when units.Contains(null) || units.Contains(DurationUnit.Period) =>
                new TimeScale(DurationUnit.Day, DurationUnit.Day) { IsAssumed = true },
            _ => new TimeScale(DurationUnit.Day, stated.Time ?? units.Find(unit => unit == DurationUnit.Day)),
        };
        return scale with
        {
            DaysPerMonth = scale.Period == DurationUnit.PlanningMonth ? 20 : null,
            Week = cells.Count > 0 && cells.TrueForAll(cell => cell.IsElapsed) ? WeekLength.Elapsed : scale.Week,
        };
    }

    /// <summary>
    /// The period to try when times were not whole. Null if the sheet gives no ground for a shorter one.
    /// </summary>
    public static DurationUnit? Shorter(CellReader reader) => reader.Times.Scale switch
    {
        { Period: DurationUnit.Minute } or { IsAssumed: true } => null,
        _ when reader.HasCalendar is true => DurationUnit.Minute,
        { Period: > DurationUnit.Day and < DurationUnit.Month } => DurationUnit.Day,
        { Period: DurationUnit.Day or DurationUnit.Hour } scale when reader.Times.Shortest >= scale.Period =>
            scale.Period - 1,
        var scale => reader.Times.Shortest < scale.Period ? reader.Times.Shortest : null,
    };
}
