using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using static Mmrcps.Formats.Tables.Heading;

namespace Mmrcps.Formats.Tables;

/// <summary>A header and the rows under it.</summary>
internal sealed class Table
{
    private readonly Dictionary<int, Heading> meanings;
    private readonly Dictionary<int, Unit> units;
    private readonly int[] columns = new int[(int)Notes + 1];
    private readonly HashSet<int> claimed = [];
    private readonly List<(int Column, Func<Row, Unit> UnitIn)> unitsByRow = [];

    public Table(TableKind kind, Row header)
    {
        (Kind, Header) = (kind, header);
        meanings = header.Cells.ToDictionary(cell => cell.Column, cell => Headings.Of(cell.Text));
        units = header.Cells.ToDictionary(cell => cell.Column, cell => Headings.UnitOf(cell.Text));
        // Of a heading's words the first is the surest, as 'Time' and 'Days' may head other things beside 'Duration'.
        foreach (var cell in header.Cells.OrderBy(cell => cell.Text != Duration.Label()).Reverse())
            columns[(int)meanings[cell.Column]] = cell.Column;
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

    /// <summary>Whether this program may have written it, and so what is only unlikely must still be read.</summary>
    public bool IsOwnLayout => new[] { Activity, Mode, Duration, FixedCost }
        .All(heading => Header[Column(heading)].Text == heading.Label());

    /// <summary>The column of costs. With none, it is that of their total, or else of their first part.</summary>
    public int CostColumn =>
        Column(FixedCost) > 0 ? Column(FixedCost) : Column(Total) > 0 ? Column(Total) : Column(CostPart);

    /// <summary>The cells that hold numbers or dates, as opposed to ids that look like them.</summary>
    public IEnumerable<Cell> Quantities => Rows.SelectMany(row => row.Cells).Where(cell =>
        meanings.TryGetValue(cell.Column, out var heading)
        && heading is not (Id or Activity or Name or Predecessors or Successors or Spans or Mode or Partner
            or PinnedMode or Code or ModeCalendar)
        && heading is not (Resource or Package or Group or Parent or Calendar or Number or OutlineNumber or Notes));

    /// <summary>A row's cell with the unit that its heading, or a column of units, gives it.</summary>
    public Quantity this[Row row, int column]
    {
        get
        {
            var unit = UnitOf(column);
            foreach (var (measured, unitIn) in unitsByRow)
                unit = measured == column ? unitIn(row).Over(unit) : unit;
            return new(row[column], unit);
        }
    }

    public Quantity this[Row row, Heading heading] => this[row, Column(heading)];

    public Heading Meaning(int column) => meanings.GetValueOrDefault(column);

    public Unit UnitOf(int column) => units.GetValueOrDefault(column, Unit.None);

    /// <summary>The first column with a heading, or 0.</summary>
    public int Column(Heading heading) => columns[(int)heading];

    public IEnumerable<int> Columns(Heading heading) =>
        meanings.Where(entry => entry.Value == heading).Select(entry => entry.Key);

    /// <summary>Takes the units from a row under the header, such as <c>(days), ($000)</c>.</summary>
    public void AddUnits(Row row)
    {
        foreach (var cell in row.Cells.Where(cell => Unit.Parse(cell.Text) is { Unknown: null }))
            units[cell.Column] = Unit.Parse(cell.Text);
    }

    /// <summary>Takes a column's unit from each row, as from a cell under <c>Unit</c>.</summary>
    public void AddUnits(int column, Func<Row, Unit> unitIn) => unitsByRow.Add((column, unitIn));

    /// <summary>Says that a column is read, although its heading alone does not show it.</summary>
    public void Claim(int column) => claimed.Add(column);

    public bool IsClaimed(int column) => claimed.Contains(column);

    /// <summary>Gives a column another meaning, such as when its heading names a resource.</summary>
    public void Redefine(int column, Heading meaning)
    {
        var old = meanings[column];
        meanings[column] = meaning;
        if (Column(old) == column)
            columns[(int)old] = Columns(old).FirstOrDefault();
        if (Column(meaning) == 0)
            columns[(int)meaning] = column;
    }
}
