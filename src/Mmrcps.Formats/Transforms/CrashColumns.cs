using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Turns a row's crash time and cost into a mode for each day from normal to crash, at the even slope.
/// </summary>
internal sealed class CrashColumns(WorkDraft draft, SheetItem item, TableRow row)
{
    private readonly CellReader reader = draft.Reader;
    private readonly Quantity time = row[row.Table[Heading.CrashDuration] ?? row.Table[Heading.CrashLimit]];
    private readonly Quantity price = row[row.Table[Heading.CrashCost] ?? row.Table[Heading.CrashSlope]];
    private readonly WeekLength week = ElapsedTime.WeekOf(item, row, draft);
    private readonly int duration = draft.DurationOf(item, row);

    private readonly double cost = row[Heading.FixedCost].IsBlank
        ? item.PresentMode(row)?.FixedCost ?? 0
        : draft.Probe.Numbers.Read(row[Heading.FixedCost]).Value;

    public static void Apply(WorkDraft draft)
    {
        // A slope beside a crash cost follows from it, and so does a reduction beside a crash time.
        Heading[] headings = [Heading.CrashDuration, Heading.CrashLimit, Heading.CrashCost, Heading.CrashSlope];
        draft.Table.Use(headings);
        foreach (var item in draft.Table.Has(headings) ? draft.Items : [])
            item.Rows.ForEach(row => new CrashColumns(draft, item, row).AddSteps());
    }

    private void AddSteps()
    {
        if (CellReader.IsUnset(time.Cell))
        {
            if (Numeral.Roughly(price.Cell) is > 0 and var amount && amount != cost)
                reader.Remarks.Refuse(price.Cell, $"needs a '{Heading.CrashDuration}' beside it.");
            return;
        }

        var (periods, isElapsed) = reader.Times.Span(time, draft.Context.WeekOf(item.CalendarOf(row, draft.Probe)));
        var saved = row.Table.Has(Heading.CrashDuration) ? (long)duration - periods : periods;
        var scale = reader.Times.Scale;
        var step = Math.Max(1, (int)scale.Periods(time.Unit.Time ?? scale.DefaultUnit ?? DurationUnit.Day, week));
        if (saved < 0 || saved > duration || saved / step >= Limits.ModesPerActivity)
        {
            reader.Remarks.Refuse(
                time.Cell,
                $"must be at most the normal duration, and within {Limits.ModesPerActivity:N0} steps of it.");
        }
        else if (periods != 0 && isElapsed != draft.Probe.Numbers.Read(row[Heading.Duration]).Unit.IsElapsed)
            reader.Remarks.Refuse(time.Cell, "and the normal duration must both be working time, or both elapsed.");
        else if (saved > 0 && ExtraCost((int)saved) is { } extra)
        {
            draft.CountModes((int)((saved + step - 1) / step), time.Cell.Location);
            var id = item.PresentMode(row)?.Id ?? reader.Id(row[Heading.Mode].Cell);
            var prefix = id == "" ? "" : $"{id} ";
            if (item.PresentMode(row) is null)
                row[Heading.Mode] = row[Heading.Mode].Cell.WithId($"{prefix}normal");
            row[Heading.Steps] = time.Cell with { Value = new CrashSteps(Steps(prefix, saved, step, extra)) };
        }
    }

    private IEnumerable<(string, int, double)> Steps(string prefix, long saved, int step, double extra)
    {
        for (long less = step; less < saved + step; less += step)
        {
            yield return (
                prefix + (less >= saved ? "crash" : $"{less / step} less"),
                duration - (int)Math.Min(less, saved),
                NumberReader.Tidy(cost + (extra * Math.Min(less, saved) / saved)));
        }
    }

    private double? ExtraCost(int saved)
    {
        var (amount, unit) = reader.Numbers.Price(price);
        if (Numeral.IsNothing(price.Cell))
            draft.Remarks.Fault(price.Cell.Location, "The crash cost is missing. Give one, or clear the crash time.");
        else if (unit.Per is not null || !row.Table.Has(Heading.CrashCost))
            return saved * reader.Times.PerPeriod(price.Cell, amount, unit, week);
        else if (amount >= cost)
            return amount - cost;
        else
        {
            draft.Remarks.Refuse(
                price.Cell,
                "is less than the normal cost. Give the whole cost, or head it 'Crash cost per day'.",
                column: HeadingChoices.For(row.Table, row.Table[Heading.CrashCost]!, Heading.CrashSlope.Label));
        }

        return null;
    }
}
