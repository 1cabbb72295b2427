using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// Reads what has happened to an activity. Exports give 0% and a whole duration for what has not begun.
/// </summary>
internal sealed class ProgressColumns(Table table, SheetContext context, StatedDates? stated)
{
    private readonly CellReader reader = context.Reader;

    // 0.5 and 1 may be half and all of the work.
    private readonly Lazy<bool> mayBeShares = new(() => table.Rows.TrueForAll(row =>
        Numeral.Roughly(table[row, Heading.PercentComplete].Cell) <= 1));

    /// <summary>With nothing else said of progress, an actual start only holds the activity to that day.</summary>
    public bool IsPinOnly { get; } = !HasStatusDate(context.Project)
        && table.Column(Heading.ActualFinish) + table.Column(Heading.RemainingDuration)
            + table.Column(Heading.PercentComplete) == 0;

    public void Read(Activity activity, Row row, Func<Heading, Quantity> under)
    {
        var progress = new Progress();
        var percent = Percent(under(Heading.PercentComplete)) ?? (IsSaidDone(row) ? 100 : null);
        var start = Actual(under(Heading.ActualStart), stated?.StartOf(row), percent > 0);
        var finish = Actual(under(Heading.ActualFinish), stated?.FinishOf(row), percent == 100);
        if (!IsPinOnly || start.Cell.Text.EndsWith(" A", StringComparison.Ordinal))
            reader.Moment(start, period => progress.ActualStart = period, day => progress.ActualStartDate = day);
        reader.Moment(finish, period => progress.ActualFinish = period, day => progress.ActualFinishDate = day);

        var hasBegun = reader.Flag(under(Heading.Begun).Cell) is true || percent > 0 || progress.CalculateSize() > 0;
        if (percent is { } done)
            progress.PercentComplete = done;
        if (under(Heading.RemainingDuration) is var left && !CellReader.IsUnset(left.Cell))
        {
            var unit = left.Unit.Time is null ? table.UnitOf(table.KeyColumn) : left.Unit;
            progress.RemainingDuration =
                reader.Times.Span(left with { Unit = unit }, context.WeekOf(activity.CalendarId)).Periods;
            hasBegun |= activity.Modes.All(mode => mode.Duration != progress.RemainingDuration);
        }

        activity.Progress = hasBegun ? progress : activity.Progress;
    }

    private static bool HasStatusDate(Project project) => project.HasStatusPeriod || project.StatusDate != "";

    // With no status date, a list of tasks that are ticked off is still planned whole.
    private bool IsSaidDone(Row row)
    {
        var isDone = HasStatusDate(context.Project)
            && table[row, Heading.Status].Cell.Text.ToLowerInvariant()
                is "done" or "complete" or "completed" or "finished";
        table.Claim(isDone ? table.Column(Heading.Status) : 0);
        return isDone;
    }

    // Where there is no column of actual dates, those of work that has begun are actual. Primavera marks them.
    private Quantity Actual(Quantity own, Cell? exported, bool hasHappened) =>
        CellReader.IsUnset(own.Cell) && reader.HasCalendar is true && exported is { } date
        && (hasHappened || date.Text.EndsWith(" A", StringComparison.Ordinal))
            ? date
            : own;

    private double? Percent(Quantity entry)
    {
        if (CellReader.IsUnset(entry.Cell))
            return null;
        if (!Numeral.IsIn(entry.Cell) && CellReader.YesOrNo(entry.Cell) is { } isDone)
            return isDone ? 100 : null;
        var (value, unit) = reader.Numbers.Read(entry);
        return unit is not { Time: null, Currency: null } ? reader.Numbers.Misfit(entry)
            : value is > 0 and <= 1 && !entry.Cell.Text.Contains('%') && mayBeShares.Value
                ? reader.Numbers.Fault(entry.Cell, $"could be {value}% or {100 * value}%. Write it with the sign.")
                : value;
    }
}
