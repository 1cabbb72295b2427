using Mmrcps.Formats.Cells;
using static Mmrcps.Formats.Sheets.Heading;

namespace Mmrcps.Formats.Sheets;

/// <summary>A header and the rows under it.</summary>
internal sealed class Table
{
    private readonly Dictionary<int, Heading> meanings;
    private readonly Dictionary<Heading, int> columns = [];

    public Table(TableKind kind, Row header)
    {
        (Kind, Header) = (kind, header);
        meanings = header.Cells.ToDictionary(cell => cell.Column, cell => Headings.Of(cell.Text));
        foreach (var cell in header.Cells)
            columns.TryAdd(meanings[cell.Column], cell.Column);
        IdColumn = kind.Ids.Select(Column).First(column => column > 0);
        KeyColumn = kind.Keys.Select(Column).First(column => column > 0);
    }

    public TableKind Kind { get; }

    public Row Header { get; }

    public List<Row> Rows { get; } = [];

    public int IdColumn { get; }

    public int KeyColumn { get; }

    /// <summary>Beside a column of ids, one headed "Activity" holds names.</summary>
    public int NameColumn => Column(Name) > 0 ? Column(Name) : Column(Id) > 0 ? Column(Activity) : 0;

    /// <summary>The cells that hold numbers or dates, as opposed to ids that look like them.</summary>
    public IEnumerable<Cell> Quantities => Rows.SelectMany(row => row.Cells).Where(cell =>
        meanings.TryGetValue(cell.Column, out var heading)
        && heading is not (Id or Activity or Name or Predecessors or Mode or Partner or PinnedMode or Resource)
        && heading != Notes);

    public Heading Meaning(int column) => meanings.GetValueOrDefault(column);

    /// <summary>The first column with a heading, or 0.</summary>
    public int Column(Heading heading) => columns.GetValueOrDefault(heading);

    public IEnumerable<int> Columns(Heading heading) =>
        meanings.Where(entry => entry.Value == heading).Select(entry => entry.Key);

    /// <summary>Gives a column to a resource, even if its name is also a heading.</summary>
    public void Reserve(int column)
    {
        if (Column(meanings[column]) == column)
            columns.Remove(meanings[column]);
        meanings[column] = Unknown;
    }
}
