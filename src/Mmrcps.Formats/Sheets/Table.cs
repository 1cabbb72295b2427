using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Text;
using Mmrcps.Formats.Values;
using static Mmrcps.Formats.Sheets.Heading;

namespace Mmrcps.Formats.Sheets;

/// <summary>A sort of table, known by its headings.</summary>
/// <param name="Ids">The headings that may name a row. The first that is present does.</param>
/// <param name="Keys">Likewise, of the number that every row has.</param>
/// <param name="Others">The other headings that are read.</param>
internal sealed record TableKind(Heading[] Ids, Heading[] Keys, Heading[] Others)
{
    public static readonly TableKind Activities = new(
        [Id, Activity, Name], [Duration], [Predecessors, Mode, FixedCost, Partner, EarliestStart, LatestFinish, PinnedMode, PinnedStart]);

    public static readonly TableKind CapacityChanges = new([Resource], [Capacity], [From]);
    public static readonly TableKind Resources = new([Resource], [Capacity], [Kind, UnitCost, FixedCost]);
    public static readonly TableKind Partners = new([Partner], [EngagementCost, FixedCost], []);

    public static readonly TableKind Schedule = new(
        [Id, Activity], [Start, StartDate], [Name, Mode, Partner, Duration, Finish, FinishDate, StaticCost, HoldingCost, EngagementCost, Total]);

    public Heading[] All { get; } = [.. Ids, .. Keys, .. Others];

    /// <summary>The table of a project that a row is the header of, if it is one.</summary>
    public static TableKind? InProject(Row row) => Meanings(row) switch
    {
        var headings when Activities.Fits(headings) => Activities,
        var headings when Resources.Fits(headings) => headings.Contains(From) ? CapacityChanges : Resources,
        var headings when Partners.Fits(headings) && !headings.Overlaps(Activities.Ids) => Partners,
        _ => null,
    };

    public static TableKind? InResult(Row row) => Schedule.Fits(Meanings(row)) ? Schedule : null;

    private static HashSet<Heading> Meanings(Row row) => [.. row.Cells.Select(cell => Headings.Of(cell.Text))];

    private bool Fits(HashSet<Heading> headings) => headings.Overlaps(Ids) && headings.Overlaps(Keys);
}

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
        && heading is not (Id or Activity or Name or Predecessors or Mode or Partner or PinnedMode or Resource or Notes));

    /// <summary>The first column with a heading, or 0.</summary>
    public int Column(Heading heading) => columns.GetValueOrDefault(heading);

    public IEnumerable<int> Columns(Heading heading) => meanings.Where(entry => entry.Value == heading).Select(entry => entry.Key);

    /// <summary>Gives a column to a resource, even if its name is also a heading.</summary>
    public void Reserve(int column)
    {
        if (Column(meanings[column]) == column)
            columns.Remove(meanings[column]);
        meanings[column] = Unknown;
    }

    /// <summary>Accounts for every column that is not read: a fault if it may hold a constraint, and else a note.</summary>
    public void CheckColumns(Remarks remarks, ResourceColumns? resources = null)
    {
        var unread = Rows.SelectMany(row => row.Cells).Where(cell => !cell.IsBlank && !IsRead(cell.Column)).GroupBy(cell => cell.Column);
        foreach (var cells in unread)
        {
            var heading = Header[cells.Key];
            var place = heading.IsEmpty ? cells.First().Location : heading.Location;
            if (Objection(heading, cells, resources?.Missing ?? []) is { } objection)
                remarks.Fault(place, objection);
            else
                remarks.Note(place, $"The column {(heading.IsEmpty ? "with no heading" : Wording.Quote(heading.Text))} is left out.");
        }

        bool IsRead(int column) => resources?.Found.ContainsKey(column) is true || column == IdColumn || column == KeyColumn
            || (meanings.TryGetValue(column, out var meaning) && Kind.All.Contains(meaning) && meaning switch
            {
                Predecessors => true,
                Activity => column == NameColumn,
                FixedCost when Kind != TableKind.Activities => Kind == TableKind.Resources && Column(UnitCost) == 0,
                _ => Column(meaning) == column,
            });
    }

    private string? Objection(Cell heading, IEnumerable<Cell> cells, IEnumerable<string> resources)
    {
        const string Leave = "To leave the column out, start its heading with #.";
        var (name, meaning) = (Wording.Quote(heading.Text), meanings.GetValueOrDefault(heading.Column));
        if (heading.IsEmpty)
        {
            // Where a comma was left out of quotes, the row's last value is pushed past the last heading.
            var suspect = cells.Any(Numeral.IsIn)
                || (heading.Column == Header.Cells[^1].Column + 1 && cells.Count() < Rows.Count);
            return suspect && heading.Column > Header.Location.Column
                ? "This cell is under no heading. Give its column one, or if a cell before it holds a separator, put that cell in quotes."
                : null;
        }

        if (meaning is Notes or Total or Start or StartDate or Finish or FinishDate || heading.Text[0] == '#')
            return null;
        if (Kind.All.Contains(meaning) && meaning != Activity)
            return $"{name} repeats the column {Wording.Quote(Header[Column(meaning)].Text)}. {Leave}";
        if (Kind == TableKind.Schedule)
            return null;
        if (meaning is Links or Resource or Deadline)
            return $"The column {name} is not read. Links go under 'Predecessors', as in 'A, B SS+2', dates under 'Latest finish', and demands in one column for each resource. {Leave}";
        if ((Headings.Nearest(heading.Text, Kind.All.Where(known => Column(known) == 0)) ?? Wording.Nearest(heading.Text, resources)) is { } meant)
        {
            return $"There is no column {name}. Did you mean {Wording.Quote(meant)}? {Leave}";
        }

        if (!cells.Any(cell => Numeral.IsIn(cell) || cell.Value is Broken))
            return null;
        return Kind == TableKind.Activities
            ? $"The column {name} looks like a resource, but has no capacity. Add a row with 'Capacity' under {Wording.Quote(Header[IdColumn].Text)} and the amount in this column, or list it in a table headed 'Resource' and 'Capacity'. {Leave}"
            : $"There is no column {name}. This table has {string.Join(", ", Kind.All.Select(Headings.Label))}. {Leave}";
    }
}
