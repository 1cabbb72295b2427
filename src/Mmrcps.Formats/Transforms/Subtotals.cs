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
        var (sum, largest, run) = (0.0, 0.0, 0);
        // The sums before each earlier row, with how many rows each covers.
        Dictionary<double, int> before = new() { [0] = 0 };
        var (count, totals) = (0, new HashSet<TableRow>());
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

            (sum, largest, run, count) = (sum + figure, Math.Max(largest, figure), run + 1, count + 1);
            before.TryAdd(Math.Round(sum, 2), count);
        }

        table.Rows.RemoveAll(totals.Contains);
    }

    // A row with a predecessor or a mode is work, whatever it is called.
    private string? Label(TableRow row)
    {
        var (id, name) = (row.Id, row[table.NameColumn].Cell);
        var label = Vocabulary.MentionsTotal(id.Text) ? id.Text
            : (id.IsBlank || !table.Has(Heading.Mode)) && Vocabulary.MentionsTotal(name.Text) ? name.Text
            : null;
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
