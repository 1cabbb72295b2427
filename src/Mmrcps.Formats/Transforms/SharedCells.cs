using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Moves an activity's own cells to its first row. They may be on any of its rows, but must agree.</summary>
internal static class SharedCells
{
    private static readonly Heading[] Headings =
    [
        .. TableKind.Activities.Columns.Where(column => !column.IsOfMode).Select(column => column.Heading),
        Heading.Successors, Heading.LinkType, Heading.Lag, Heading.Deadline, Heading.DueDate, Heading.ConstraintType,
        Heading.ConstraintDate, Heading.MaxLag, Heading.Of,
    ];

    public static void Gather(WorkDraft draft)
    {
        var table = draft.Table;
        var columns = table.Columns.Where(column => column.Heading.Is(Headings) && column.Heading != Heading.Activity
            && column != table.IdColumn).ToList();
        foreach (var item in draft.Items.Where(item => item.Rows.Count > 1))
            columns.ForEach(column => Gather(item, column, draft.Remarks));
    }

    private static void Gather(SheetItem item, TableColumn column, Remarks remarks)
    {
        foreach (var row in item.Rows)
        {
            var (first, cell) = (item.First[column].Cell, row[column].Cell);
            if (cell.IsEmpty || cell.Text == first.Text)
                continue;
            if (first.IsEmpty && !row.Id.IsBlank)
                item.First[column] = row[column];
            else if (column.Heading == Heading.Name && !row.Id.IsBlank && !row[Heading.Mode].IsBlank)
            {
                remarks.Note(
                    cell.Location, $"This name is left out, as {first.Location} names {Wording.Quote(item.Id)}.");
            }
            else if (!cell.IsBlank)
            {
                remarks.Fault(
                    cell.Location,
                    $"This row is a mode of {Wording.Quote(item.Id)}, but differs from {first.Location}. Make them "
                    + "agree, or give the row an id of its own.");
            }
        }
    }
}
