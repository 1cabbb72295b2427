using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Leaves progress only on work that has begun. Exports give 0% and a whole duration for the rest, and their actual
/// dates may stand under 'Start' and 'Finish'.
/// </summary>
internal sealed class ProgressColumns(WorkDraft draft)
{
    public static readonly Heading[] Headings =
        [Heading.ActualStart, Heading.ActualFinish, Heading.RemainingDuration, Heading.PercentComplete, Heading.Begun];

    private readonly CellReader reader = draft.Reader;
    private readonly bool hasStatusDate =
        draft.Context.Project is { HasStatusPeriod: true } or { StatusDate: not "" };

    private readonly bool hasOnlyStarts =
        !draft.Table.Has(Heading.ActualFinish, Heading.RemainingDuration, Heading.PercentComplete);

    // 0.5 and 1 may be half and all of the work.
    private readonly bool mayBeShares =
        draft.Table.Cells(draft.Table[Heading.PercentComplete]).All(cell => Numeral.Roughly(cell) <= 1);

    public static void Apply(WorkDraft draft) => draft.Items.ForEach(new ProgressColumns(draft).Settle);

    private static bool IsMarkedActual(Cell date) => date.Text.EndsWith(" A", StringComparison.Ordinal);

    private void Settle(SheetItem item)
    {
        var (row, wasBegun) = (item.First, item.Present?.Progress is not null);
        // With nothing else said of progress, an actual start only holds the activity to that day.
        var isPin = hasOnlyStarts && !hasStatusDate && !wasBegun;
        if (isPin && row.Has(Heading.ActualStart))
            row[Heading.PinnedStart] = row[Heading.ActualStart];
        if (isPin && !IsMarkedActual(row[Heading.ActualStart].Cell))
            row.Clear(Heading.ActualStart);

        var percent = Percent(row) ?? (HasStatusOfDone(row) ? 100 : null);
        if (percent is { } done)
            row[Heading.PercentComplete] = row[Heading.PercentComplete].Cell.With(done);
        else
            row.Clear(Heading.PercentComplete);
        if (!row.Has(Heading.RemainingDuration))
            row.Clear(Heading.RemainingDuration);
        TakeDate(row, Heading.ActualStart, StatedDates.StartOf, percent > 0);
        TakeDate(row, Heading.ActualFinish, StatedDates.FinishOf, percent == 100);

        var hasBegun = reader.Flag(row[Heading.Begun].Cell) is true || percent > 0 || row.Has(Heading.ActualStart)
            || row.Has(Heading.ActualFinish)
            || (row.Has(Heading.RemainingDuration) && (wasBegun || IsNewEstimate(item)));
        if (!hasBegun)
            row.Clear(Headings);
    }

    // Where there is no column of actual dates, those of work that has begun are actual. Primavera marks them.
    private void TakeDate(TableRow row, Heading actual, Func<TableRow, Cell> stated, bool hasHappened)
    {
        if (!row.Has(actual) && reader.HasCalendar is true && !draft.Context.IsChoices
            && stated(row) is { IsEmpty: false } date && (hasHappened || IsMarkedActual(date)))
            row[actual] = date;
    }

    private bool IsNewEstimate(SheetItem item)
    {
        var week = draft.Context.WeekOf(item.CalendarOf(item.First, draft.Probe));
        var left = reader.Times.Span(item.First[Heading.RemainingDuration], week).Periods;
        return item.Rows.TrueForAll(row => draft.DurationOf(item, row) != left)
            && item.Present?.Modes.Any(mode => mode.Duration == left) is not true;
    }

    // With no status date, a list of tasks that are ticked off is still planned whole.
    private bool HasStatusOfDone(TableRow row)
    {
        var isDone = hasStatusDate
            && row[Heading.Status].Cell.Text.ToLowerInvariant() is "done" or "complete" or "completed" or "finished";
        if (isDone)
            draft.Table.Use(Heading.Status);
        return isDone;
    }

    private double? Percent(TableRow row)
    {
        var entry = row[Heading.PercentComplete];
        if (CellReader.IsUnset(entry.Cell))
            return null;
        if (!Numeral.IsIn(entry.Cell) && CellReader.YesOrNo(entry.Cell) is { } isDone)
            return isDone ? 100 : null;
        var (value, unit) = reader.Numbers.Read(entry);
        if (unit is not { Time: null, Currency: null })
            return reader.Numbers.WrongUnit(entry);
        if (value is <= 0 or > 1 || unit.Scale != 1 || entry.Cell.Text.Contains('%') || !mayBeShares)
            return value;
        draft.Remarks.Refuse(
            entry.Cell,
            $"could be {value}% or {100 * value}%. Write it with the sign.",
            column: HeadingChoices.For(row.Table, row.Table[Heading.PercentComplete]!, "Progress (fraction)"));
        return 0;
    }
}
