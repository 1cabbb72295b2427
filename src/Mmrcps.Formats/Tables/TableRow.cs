using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>
/// A row of a table, with the cells that transforms have set in it. Each cell keeps the place that it came from.
/// </summary>
internal sealed class TableRow(Table table, Row source)
{
    private (TableColumn Column, Quantity Value)[] changes = [];

    public Table Table => table;

    /// <summary>The row as the sheet has it.</summary>
    public Row Source => source;

    public Location Location => source.Location;

    public Cell Id => this[table.IdColumn].Cell;

    /// <summary>A cell with its column's unit. It is empty for a column that the table lacks.</summary>
    public Quantity this[TableColumn? column]
    {
        get
        {
            foreach (var change in changes)
            {
                if (change.Column == column)
                    return change.Value;
            }

            return column is null ? source[0]
                : new Quantity(source[column.Index], column.UnitIn?.Invoke(source).Over(column.Unit) ?? column.Unit);
        }

        set => changes = [(column!, value), .. changes.Where(change => change.Column != column)];
    }

    /// <summary>The cell under a heading. Setting it adds the column if need be.</summary>
    public Quantity this[Heading heading]
    {
        get => this[table[heading]];
        set => this[table[heading] ?? table.Add(heading)] = value;
    }

    /// <summary>Whether there is something under a heading, other than a dash or 'NA'.</summary>
    public bool Has(Heading heading) => !CellReader.IsUnset(this[heading].Cell);

    public void Clear(params ReadOnlySpan<Heading> headings)
    {
        foreach (var heading in headings)
        {
            if (this[heading].Cell is { IsEmpty: false } cell)
                this[heading] = cell.With("");
        }
    }

    public TableRow Copy() => new(table, source) { changes = changes };
}
