using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>Tells which rows are headers, and of which tables.</summary>
/// <param name="Kinds">The tables that the file may have. The first is the main one, of which it has one.</param>
/// <param name="Choices">What the user says that headings mean.</param>
internal sealed record HeaderFinder(TableKind[] Kinds, HeadingChoices Choices)
{
    private const int RowsSearched = 1000;

    public TableKind Main => Kinds[0];

    /// <summary>
    /// Whether the main table too may be known by the words of its headings, and not only their names.
    /// </summary>
    public bool IsLenient { get; init; }

    /// <summary>A row that is taken for the main table's header, although it lacks some heading.</summary>
    public Row? Assumed { get; init; }

    /// <summary>Matching by words is slow, so far down a sheet the first table must have plain headings.</summary>
    public static bool IsFarDown(Row row) => row.Location.Line > RowsSearched;

    /// <param name="row">Any row.</param>
    /// <param name="isStrict">Whether only the headings' own names count, as among ids, which may be any words.</param>
    public TableKind? KindOf(Row row, bool isStrict = false)
    {
        if (row == Assumed)
            return Main;
        if (IsLenient || isStrict)
            return Match(row, byWords: !isStrict);
        return Match(row, byWords: false) ?? (Match(row, byWords: true) is var kind && kind != Main ? kind : null);
    }

    /// <summary>
    /// The row that comes nearest to being the main table's header. If its figures start with no words above them,
    /// an empty header is put there.
    /// </summary>
    public Row? Nearest(IEnumerable<Sheet> sheets)
    {
        var candidates = sheets.SelectMany(sheet => sheet.Rows.Take(RowsSearched).Select((row, i) => (sheet, row, i)))
            .Where(entry => entry.row.Cells[0].Text[0] != '#' || entry.row.Cells[0].Text == "#")
            .Select(entry => (entry.sheet, entry.row, entry.i, Kind: KindOf(entry.row)))
            .ToList();
        var header = candidates
            .Where(entry => (entry.Kind is null || entry.Kind == TableKind.Links) && !entry.row.Cells.Any(IsFigure))
            .Select(
                entry => (entry.row, Known: Known(entry.row), Next: entry.sheet.Rows.ElementAtOrDefault(entry.i + 1)))
            .Where(entry => entry.Known > 0 || (entry.row.Cells.Length > 1 && entry.Next?.Cells.Any(IsFigure) is true))
            .OrderByDescending(entry => (entry.Known, entry.row.Cells.Length))
            .FirstOrDefault().row;
        if (header is not null || candidates.Exists(entry => entry.Kind is not null))
            return header;

        var first = candidates.Find(entry => entry.row.Cells is [var label, _, ..] cells && cells.Any(IsFigure)
            && !TableKind.Settings.Headings.Contains(Vocabulary.Of(label.Text)));
        first.sheet?.Rows.Insert(first.i, header = new Row([first.row.Cells[0].With("")]));
        return header;
    }

    private static bool IsFigure(Cell cell) => Numeral.IsIn(cell) || DateCellReader.IsIn(cell);

    private int Known(Row row) => Meanings(row, byWords: true).Count(heading =>
        Main.Headings.Contains(heading)
            || heading.Is(Heading.Start, Heading.StartDate, Heading.Finish, Heading.FinishDate));

    private TableKind? Match(Row row, bool byWords)
    {
        var header = Meanings(row, byWords);
        // Measures and risks have columns that other tables are known by, such as 'Activities' and 'Calendar'.
        var first = Choices.Meaning(row.Cells[0], byWords: false).Heading;
        return Array.Find(Kinds, kind => first.Is(kind.Leads) && kind.Fits(header))
            ?? Array.Find(Kinds, kind => kind.Fits(header));
    }

    private HashSet<Heading> Meanings(Row row, bool byWords) =>
        [.. row.Cells.Select(cell => Choices.Meaning(cell, byWords).Heading)];
}
