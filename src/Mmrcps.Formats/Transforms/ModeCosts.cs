using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>Makes each mode's cost one sum, where it is given in parts, as a total, or for each day or hour.</summary>
internal static class ModeCosts
{
    public static void Apply(WorkDraft draft)
    {
        var (table, parts) = (draft.Table, draft.Table.All(Heading.CostPart));
        parts.ForEach(part => part.IsRead = true);
        if (table.CostColumn is { } total && total.Heading == Heading.Total)
        {
            table.Relabel(total, Heading.FixedCost);
            draft.AreCostsTotals = true;
        }

        var whole = table[Heading.FixedCost];
        foreach (var item in table.CostColumn is null ? [] : draft.Items)
        {
            foreach (var row in item.Rows.Where(
                row => parts.Count > 0 || draft.Probe.Numbers.Read(row[whole]).Unit.Per is not null))
            {
                var sum = NumberReader.Tidy(parts.Sum(part => Amount(row[part], item, row, draft)));
                var (source, cost) = whole is null
                    ? (row[parts[0]].Cell, sum)
                    : (row[whole].Cell, Amount(row[whole], item, row, draft));
                if (sum != 0 && Differ(sum, cost))
                {
                    draft.Remarks.Refuse(
                        source, "is not the sum of its parts. Start the headings to leave out with #.");
                }

                // A blank stays one, as it may be a bid that has not come in.
                row[Heading.FixedCost] = cost == 0 && Numeral.IsNothing(source) ? source : source.With(cost);
            }
        }
    }

    /// <summary>Whether two amounts differ by more than either may have been rounded by.</summary>
    public static bool Differ(double sum, double cost) => Math.Abs(sum - cost) > Math.Max(0.5, sum / 100);

    private static double Amount(Quantity entry, SheetItem item, TableRow row, WorkDraft draft)
    {
        var (amount, unit) = draft.Reader.Numbers.Price(entry);
        return unit.Per is null ? amount : NumberReader.Tidy(
            draft.DurationOf(item, row)
            * draft.Reader.Times.PerPeriod(entry.Cell, amount, unit, ElapsedTime.WeekOf(item, row, draft)));
    }
}
