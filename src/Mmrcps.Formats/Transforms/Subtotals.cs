using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Takes rows of sums out of the activity table. 'Total groundworks' is one and 'Total station survey' is not, and
/// only their figures tell them apart.
/// </summary>
internal sealed class Subtotals(Table table, SheetContext context)
{
    public static void Remove(WorkDraft draft) => new Subtotals(draft.Table, draft.Context).Remove();

    private void Remove()
    {
        CheckLastRow();
        var labelled = table.Rows.Where(row => Label(row) is not null).ToHashSet();
        if (labelled.Count == 0)
            return;

        var whole = table.Rows.Where(row => !labelled.Contains(row)).Sum(Figure);
        HashSet<TableRow> totals = [];

        // The sum and the number of all the rows of work so far, and the largest and the number since the last total.
        var (sum, count) = (0.0, 0);
        var (largest, run) = (0.0, 0);

        // Each earlier sum, with its number of rows. A total is the difference between one of these and the sum now.
        Dictionary<double, int> before = new() { [0] = 0 };
        foreach (var row in table.Rows)
        {
            var figure = Figure(row);
            var covered = before.TryGetValue(Math.Round(sum - figure, 2), out var earlier) ? count - earlier : 0;
            if (labelled.Contains(row)
                && (row[table.KeyColumn].IsBlank || covered > 1 || (covered, run) is (1, 1)
                    || (figure > 0 && Math.Abs(figure - whole) < 0.01 && table.Rows.Count > 2)))
            {
                totals.Add(row);
                LeftOutRows.ReportTotal(row.Source, context.Remarks);
                (largest, run) = (0, 0);
                continue;
            }

            if (labelled.Contains(row) && count > 1 && figure >= largest && figure > 0)
            {
                var doubt = $"{Wording.Quote(Label(row)!)} may be a row of totals, but does not add up the rows above "
                    + "it. Delete it, or if it is work, put its name in double quotes.";
                if (table.IsOwnLayout)
                    context.Remarks.Note(row.Location, doubt);
                else
                    context.Remarks.Fault(row.Location, doubt);
            }

            sum += figure;
            largest = Math.Max(largest, figure);
            run++;
            count++;
            before.TryAdd(Math.Round(sum, 2), count);
        }

        table.Rows.RemoveAll(totals.Contains);
    }

    // A row with a predecessor or a mode is work, whatever it is called.
    private string? Label(TableRow row)
    {
        var (id, name) = (row.Id, row[table.NameColumn].Cell);
        string[] texts = id.IsBlank || !table.Has(Heading.Mode) ? [id.Text, name.Text] : [id.Text];
        var label = Array.Find(texts, Vocabulary.MentionsTotal);
        return label is [not '"', ..] && row[Heading.Predecessors].IsBlank && row[Heading.Mode].IsBlank
            ? label
            : null;
    }

    private double Figure(TableRow row) => context.Probe.Numbers.Read(row[table.CostColumn ?? table.KeyColumn]).Value;

    // A row of sums with no label would pass for one more mode.
    private void CheckLastRow()
    {
        if (table.Rows is not [_, _, .., var last] || !last.Id.IsEmpty || !last.Source.Cells.All(Numeral.IsIn))
            return;
        var durations = table.Rows.ConvertAll(row => Numeral.Roughly(row[table.KeyColumn].Cell));
        if (durations[^1] > 0 && durations.Sum() == 2 * durations[^1] && last[Heading.Mode].Cell.IsEmpty)
        {
            context.Remarks.Fault(
                last.Id.Location,
                "This row could be totals or one more mode. Write 'Total' or the activity's id here.");
        }
    }
}
