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
        var candidates = sheets
            .SelectMany(sheet => sheet.Rows.Take(RowsSearched).Select((row, i) => new Candidate(sheet, row, i)))
            .Where(one => one.Row.Cells[0].Text is not ['#', _, ..])
            .ToList();
        var header = candidates.Where(MayBeHeader).MaxBy(one => (Known(one.Row), one.Row.Cells.Length))?.Row;
        if (header is not null || candidates.Exists(one => KindOf(one.Row) is not null))
            return header;
        if (candidates.Find(one => MayBeActivity(one.Row)) is not { } first)
            return null;
        header = new Row([first.Row.Cells[0].With("")]);
        first.Sheet.Rows.Insert(first.Index, header);
        return header;
    }

    private bool MayBeHeader(Candidate candidate)
    {
        var (sheet, row, index) = candidate;
        if (row.Cells.Any(IsFigure) || (KindOf(row) is { } kind && kind != TableKind.Links))
            return false;
        var isOverFigures = sheet.Rows.ElementAtOrDefault(index + 1)?.Cells.Any(IsFigure) is true;
        return Known(row) > 0 || (row.Cells.Length > 1 && isOverFigures);
    }

    private static bool MayBeActivity(Row row) => row.Cells is [var label, _, ..] && row.Cells.Any(IsFigure)
        && !TableKind.Settings.Headings.Contains(Vocabulary.Of(label.Text));

    private static bool IsFigure(Cell cell) => Numeral.IsIn(cell) || DateCellReader.IsIn(cell);

    // How many of a row's cells are headings that the main table may have.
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

    private sealed record Candidate(Sheet Sheet, Row Row, int Index);
}
