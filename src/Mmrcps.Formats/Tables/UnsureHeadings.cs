using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>Settles a table's columns once its rows are known.</summary>
internal static class UnsureHeadings
{
    public static void Settle(Table table)
    {
        var filled = table.Rows.SelectMany(row => row.Source.Cells).Select(cell => cell.Column);
        foreach (var index in filled.Except(table.Columns.Select(column => column.Index)).Order().ToList())
            table.Add(new TableColumn(table.Header[index], new(Heading.Unknown, Unit.None)));

        // A heading that is known only by its words gives way to a surer one, and its cells must bear it out.
        foreach (var column in table.Columns.Where(column => column.Meaning.IsByWords))
        {
            var isSurest = column.Heading.MayRepeat || table[column.Heading] == column;
            if (!isSurest || !Fits(column.Heading, table.Cells(column)) || IsRemark(column, table))
                table.Relabel(column, Heading.Unknown);
        }

        // A column that the user chose puts the others of its heading aside. One chosen to name the activities is
        // their id, and then the other has their names.
        foreach (var chosen in table.Columns.Where(column => column is { Chosen: not null, Heading.MayRepeat: false }))
        {
            var others = table.All(chosen.Heading).FindAll(column => column.Chosen is null);
            if (chosen.Heading == Heading.Activity && others.Count > 0 && !table.Has(Heading.Id))
                table.Relabel(chosen, Heading.Id);
            else if (chosen.Heading != Heading.Unknown && chosen.Meaning.Key == "")
                others.ForEach(column => table.Relabel(column, Heading.Notes));
        }
    }

    // 'Task group' may be any way to sort the rows, and must not take them from their summaries.
    private static bool IsRemark(TableColumn column, Table table) =>
        table.Kind == TableKind.Activities && column.Heading == Heading.Group;

    private static bool Fits(Heading heading, IEnumerable<Cell> cells) => heading.Content switch
    {
        CellContent.Words => heading != Heading.Id || cells.CountBy(cell => cell.Text).All(id => id.Value == 1),
        _ when !cells.Any() => true,
        CellContent.YesOrNo => cells.Any(cell => CellReader.YesOrNo(cell) is not null),
        _ when heading == Heading.ConstraintDate => cells.Any(DateCellReader.IsIn),
        _ when heading.Content == CellContent.Figure || heading == Heading.Duration => cells.Any(Numeral.IsIn),

        // A date or a price that cannot be read is refused, as the plan would be wrong without it.
        _ => true,
    };
}
