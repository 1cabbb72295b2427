using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>A header and the rows under it.</summary>
internal sealed class Table(TableKind kind, Row header)
{
    private readonly List<TableColumn> columns = [];
    private readonly Dictionary<Heading, TableColumn> firsts = [];

    public TableKind Kind => kind;

    public Row Header => header;

    public IReadOnlyList<TableColumn> Columns => columns;

    public List<TableRow> Rows { get; } = [];

    public TableColumn? IdColumn => FirstOf(kind.Ids);

    public TableColumn? KeyColumn => FirstOf(kind.Keys);

    /// <summary>Beside a column of ids, one headed "Activity" holds names.</summary>
    public TableColumn? NameColumn => this[Heading.Name] ?? (this[Heading.Id] is null ? null : this[Heading.Activity]);

    /// <summary>The column of costs. With none, it is that of their total, or else of their first part.</summary>
    public TableColumn? CostColumn => this[Heading.FixedCost] ?? this[Heading.Total] ?? this[Heading.CostPart];

    /// <summary>Whether this program may have written it. Then what only looks unlikely is still read.</summary>
    public bool IsOwnLayout { get; } = new[] { Heading.Activity, Heading.Mode, Heading.Duration, Heading.FixedCost }
        .All(heading => Array.Exists(header.Cells, cell => cell.Text == heading.Label));

    /// <summary>The cells that hold numbers or dates, as opposed to ids that look like them.</summary>
    public IEnumerable<Cell> Quantities
    {
        get
        {
            var measured = columns.Where(column => column.Text != "" && column.Heading.Content != CellContent.Words)
                .Select(column => column.Index).ToHashSet();
            return Rows.SelectMany(row => row.Source.Cells).Where(cell => measured.Contains(cell.Column));
        }
    }

    /// <summary>The column with a heading, or the surest of several.</summary>
    public TableColumn? this[Heading heading] => firsts.GetValueOrDefault(heading);

    /// <summary>A table for a transform to fill.</summary>
    public static Table Empty(TableKind kind, Location place = default) => new(kind, new Row([new Cell(place, "")]));

    public bool Has(params ReadOnlySpan<Heading> headings) => FirstOf(headings) is not null;

    public List<TableColumn> All(Heading heading) => columns.FindAll(column => column.Heading == heading);

    /// <summary>Marks the columns with some headings as read, where the table has them.</summary>
    public void Use(params ReadOnlySpan<Heading> headings)
    {
        foreach (var heading in headings)
            this[heading]?.IsRead = true;
    }

    /// <summary>The cells of a column that are filled.</summary>
    public IEnumerable<Cell> Cells(TableColumn? column) =>
        column is null ? [] : Rows.Select(row => row[column].Cell).Where(cell => !CellReader.IsUnset(cell));

    public TableColumn Add(Heading heading) =>
        Add(new TableColumn(new(header.Location, heading.Label), new(heading, Unit.None)) { Index = 0, IsRead = true });

    public TableColumn Add(TableColumn column)
    {
        columns.Add(column);
        if (this[column.Heading] is not { } first || Sureness(column) > Sureness(first))
            firsts[column.Heading] = column;
        return column;
    }

    public TableRow AddRow(Row source)
    {
        Rows.Add(new TableRow(this, source));
        return Rows[^1];
    }

    /// <summary>Gives a column another meaning, such as when its heading names a resource.</summary>
    public void Relabel(TableColumn column, Heading heading, string key = "")
    {
        var old = column.Heading;
        column.Meaning = new(heading, column.Unit, key);
        firsts.TryAdd(heading, column);
        if (old == heading || this[old] != column)
            return;
        firsts.Remove(old);
        if (All(old).MaxBy(Sureness) is { } next)
            firsts[old] = next;
    }

    /// <summary>Takes a column away from the binder, once a transform has carried over what it says.</summary>
    public void Retire(TableColumn? column)
    {
        if (column is null)
            return;
        Relabel(column, Heading.Notes);
        column.IsRead = true;
    }

    // Ranks the columns that share a meaning. Beside 'Duration' itself, 'Time' and 'Days' may head other things.
    private static int Sureness(TableColumn column) => column switch
    {
        { Chosen: not null } => 2,
        _ when column.Text == Heading.Duration.Label => 1,
        { Meaning.IsByWords: true } => -1,
        _ => 0,
    };

    private TableColumn? FirstOf(ReadOnlySpan<Heading> headings)
    {
        foreach (var heading in headings)
        {
            if (this[heading] is { } column)
                return column;
        }

        return null;
    }
}
