using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>
/// Turns the rows labelled Capacity, Unit cost and Kind among the activities into a table of resources.
/// </summary>
internal static class ResourceRows
{
    public static Table Take(Table table, Remarks remarks)
    {
        Dictionary<Heading, TableRow> labelled = [];
        foreach (var row in table.Rows.Where(row => row[table.KeyColumn].Cell.IsEmpty))
        {
            if (Vocabulary.Of(Label(row).Text) is var heading
                && heading.Is(Heading.Capacity, Heading.UnitCost, Heading.Kind))
                labelled.TryAdd(heading, row);
        }

        table.Rows.RemoveAll(labelled.ContainsValue);
        var resources = Table.Empty(TableKind.Resources);
        foreach (var column in labelled.Count == 0 ? [] : table.Columns)
        {
            var figure = labelled.Values.Select(row => row[column].Cell)
                .FirstOrDefault(cell => cell.Value is BrokenValue || Numeral.IsIn(cell));
            if (figure.Text is null)
                continue;
            if (column.Text == "" || column == table.IdColumn
                || column.Heading.Is(Heading.FixedCost, Heading.Predecessors, Heading.Mode, Heading.Name))
                remarks.Fault(figure.Location, "This row takes values only in the columns of resources.");
            else
                Fill(resources.AddRow(table.Header), column, labelled);
        }

        return resources;
    }

    private static void Fill(TableRow resource, TableColumn column, Dictionary<Heading, TableRow> labelled)
    {
        var isScaled = column.Unit is { Scale: not 1 } or { IsPercent: true } or { Time: not null };
        resource[Heading.Resource] = column.Title.With(isScaled ? Vocabulary.WithoutUnit(column.Text) : column.Text);
        resource[Heading.Capacity] = column.Title.With("");
        foreach (var (heading, row) in labelled)
        {
            resource[heading] = new Quantity(
                row[column].Cell,
                isScaled && heading == Heading.Capacity ? column.Unit : Vocabulary.Meaning(Label(row).Text).Unit);
        }
    }

    private static Cell Label(TableRow row) => row.Id is { IsEmpty: false } id ? id : row.Source.Cells[0];
}
