using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>
/// Sorts a sheet's rows into settings, tables, and what is left out. A table runs to the next header, as empty
/// rows may stand anywhere.
/// </summary>
internal sealed class SheetSections
{
    private readonly HeaderFinder finder;
    private readonly List<(Row Row, bool IsTotal)> leftOut = [];

    public SheetSections(Sheet sheet, HeaderFinder finder, CancellationToken cancellation)
    {
        this.finder = finder;
        Table? table = null;
        var (lastLineOfTable, lastLineOfHolidays) = (0, -1);
        foreach (var row in sheet.Rows.Where(row => row == finder.Assumed || !IsDecoration(row)))
        {
            cancellation.ThrowIfCancellationRequested();

            // A row is apart if it does not follow straight on from a table. It has a key if it has a figure where that
            // table's rows do, such as under 'Duration', and then it is surely not a header.
            var apart = table is null || row.Location.Line > lastLineOfTable + 1;
            var hasKey = table is { Kind.HasNumbers: true } && HasKey(row, table);
            var isStrict = table is null ? HeaderFinder.IsFarDown(row) : !apart && !table.Kind.HasNumbers;
            if (!hasKey && KindOf(row, table, isStrict) is { } kind)
            {
                table = Open(kind, row, table);
                lastLineOfTable = row.Location.Line;
            }
            else if (row.Location.Line == lastLineOfHolidays + 1 && DateCellReader.IsIn(row.Cells[0]))
            {
                // Holidays may also be listed down the sheet.
                Settings.Add(Settings[^1] with { Values = row.Cells });
                lastLineOfHolidays++;
            }
            else if (AsSetting(row, table, hasKey, apart) is { } setting)
            {
                Settings.Add(setting);
                lastLineOfHolidays = setting.Heading == Heading.Holidays ? row.Location.Line : -1;
            }
            else if (table is { Rows: [] } && IsUnits(row, table))
            {
                foreach (var column in table.Columns.Where(column => !row[column.Index].IsEmpty))
                    column.Unit = Unit.Parse(row[column.Index].Text) is { Unknown: null } unit ? unit : column.Unit;
                lastLineOfTable = row.Location.Line;
            }
            else if (table is null || (!hasKey && IsCaption(row, table, apart)))
                leftOut.Add((row, false));
            else if (IsTotal(row, table))
                leftOut.Add((row, true));
            else
            {
                table.AddRow(row);
                lastLineOfTable = row.Location.Line;
            }
        }

        Tables.ForEach(UnsureHeadings.Settle);
    }

    public List<Setting> Settings { get; } = [];

    public List<Table> Tables { get; } = [];

    /// <summary>Whether some row is like a header of activities, but was not taken for one.</summary>
    public bool HasUnknownTable => leftOut.Select(entry => entry.Row)
        .Concat(Tables.SelectMany(table => table.Rows, (_, row) => row.Source).Where(HasOnlyHeadings))
        .Any(row => row.Cells.Length > 1 && row.Cells.Any(cell => HeadingOf(cell).Is(TableKind.Activities.Ids)));

    /// <summary>Accounts for the rows that are left out, given the settings that the whole file has.</summary>
    public void Report(IReadOnlySet<Heading> given, Remarks remarks)
    {
        foreach (var (row, isTotal) in leftOut)
        {
            if (isTotal)
                LeftOutRows.ReportTotal(row, remarks);
            else
                LeftOutRows.Report(row, given, finder.Choices, remarks);
        }
    }

    private static Cell At(Row row, TableColumn? column) => row[column?.Index ?? 0];

    // Until a transform finds the ids of a header that names none, they are taken to stand first.
    private static int IdIndex(Table table) => table.IdColumn?.Index ?? table.Header.Cells[0].Column;

    private static bool HasKey(Row row, Table table) => table.KeyColumn is { } key
        ? Numeral.IsIn(row[key.Index]) || Numeral.IsUnlimited(row[key.Index])
        : row.Cells.Any(cell => Numeral.IsIn(cell) || DateCellReader.IsIn(cell));

    // Printed pages repeat their header.
    private static bool Repeats(Row row, Table? table) =>
        table?.Header.Cells is { } header && header.Length == row.Cells.Length
        && header.Zip(row.Cells)
            .All(pair => (pair.First.Column, pair.First.Text) == (pair.Second.Column, pair.Second.Text));

    private TableKind? KindOf(Row row, Table? current, bool isStrict) =>
        Repeats(row, current) ? current!.Kind : finder.KindOf(row, isStrict);

    private Heading HeadingOf(Cell cell) => finder.Choices.Meaning(cell, byWords: true).Heading;

    private bool HasOnlyHeadings(Row row) => row.Cells.All(cell => HeadingOf(cell).Is(TableKind.Activities.Headings));

    private Table Open(TableKind kind, Row header, Table? current)
    {
        if (Repeats(header, current))
            return current!;
        // The upper row of a two-row header has no rows of its own.
        if (current is { Rows: [] } && current.Kind == kind)
            Tables.RemoveAt(Tables.Count - 1);
        if (Tables.Count == FileLimits.Tables)
            throw new InvalidFileException(header.Location, $"This is past the limit of {FileLimits.Tables} tables.");
        Tables.Add(finder.Choices.Open(kind, header, isMain: kind == finder.Main));
        return Tables[^1];
    }

    // A comment, or a rule drawn with dashes or the like.
    private static bool IsDecoration(Row row) =>
        row.Cells is [{ Text: ['#', ' ', ..] }]
        || Array.TrueForAll(row.Cells, cell => !cell.Text.AsSpan().ContainsAnyExcept("-=_*`") && cell.Value is null);

    private Setting? AsSetting(Row row, Table? table, bool hasKey, bool apart)
    {
        // In a table, "Deadline" may be an activity.
        if (hasKey && !(apart && row.Cells.Length == 2))
            return null;

        var cells = LeftOutRows.SplitLabel(row);
        if (cells != row.Cells && !IsSettingInOneCell(cells[0], cells[1]))
            cells = row.Cells;

        var found = Array.FindIndex(cells, 0, table is null ? cells.Length : 1, cell =>
            MeaningOf(cell).Heading.Is(TableKind.Settings.Headings));
        if (found < 0 || (!apart && cells.Length == 1) || IsMode(cells, table, apart))
            return null;
        var meaning = MeaningOf(cells[found]);
        // Primavera's export has a row of field names above its header.
        if (found > 0 && cells.Length > 3 && meaning.Heading != Heading.Holidays
            && !cells.Any(cell => cell.Text.Any(char.IsDigit)))
            return null;
        finder.Choices.Use(cells[found].Text);
        var values = cells.Where((_, i) => i != found);
        return new Setting(
            meaning,
            cells[found],
            [.. meaning.Heading == Heading.Holidays ? values.SelectMany(DateCellReader.Split) : values]);

        // A label is known by its words only where a figure beside it shows that the row is no title.
        HeadingMeaning MeaningOf(Cell cell) =>
            apart && !hasKey && cells is [var first, var value] && cell == first
            && (Numeral.IsIn(value) || DateCellReader.IsIn(value))
            && finder.Choices.Meaning(cell, byWords: true) is { Heading.Content: not CellContent.Words } loose
                ? loose
                : finder.Choices.Meaning(cell, byWords: false);
    }

    // 'Deadline: 16' is a setting, but 'Project: Depot' and 'Overhead: see below' are titles.
    private static bool IsSettingInOneCell(Cell label, Cell value)
    {
        var heading = Vocabulary.Of(label.Text);
        return heading.Is(Heading.WorkingDays, Heading.Placement)
            || (heading != Heading.Project && value.Text.Any(char.IsAsciiDigit));
    }

    // An activity named "Overhead" may have its duration missing, and its other cells filled.
    private static bool IsMode(Cell[] cells, Table? table, bool apart) =>
        !apart && table!.Kind == TableKind.Activities && cells is [var label, var value, ..]
        && value.Column > label.Column + 1 && Vocabulary.Of(label.Text).Is(Heading.Overhead, Heading.Holidays);

    // Whether the row under a header gives its columns' units, such as 'days' and '$000'.
    private static bool IsUnits(Row row, Table table) =>
        table.Kind.HasNumbers
        && Array.TrueForAll(row.Cells, cell => !Numeral.IsIn(cell) || cell.Text.Contains("000"))
        && Array.Exists(row.Cells, cell =>
            cell.Column != IdIndex(table) && Unit.Parse(cell.Text) is { Unknown: null } unit && unit != Unit.None)
        && (row[IdIndex(table)].IsBlank
            || Unit.Parse(At(row, table.KeyColumn).Text) is { Unknown: null, Time: not null })
        && !Numeral.IsIn(At(row, table.KeyColumn));

    // A title for the next table or for a group of rows, a footnote, or the second line of a header.
    private static bool IsCaption(Row row, Table table, bool apart)
    {
        if (row.Cells is [var only] && only.Column != table.KeyColumn?.Index)
        {
            return apart
                || table.Header[only.Column].IsEmpty
                || Vocabulary.Of(table.Header[only.Column].Text) == Heading.Notes
                || (only.Column == table.NameColumn?.Index && only.Column != IdIndex(table));
        }

        return table is { Rows: [], Kind.HasNumbers: true } && !row.Cells.Any(Numeral.IsIn)
            && row[IdIndex(table)].IsBlank;
    }

    private static bool IsTotal(Row row, Table table)
    {
        var label = row[IdIndex(table)] is { IsEmpty: false } id
            ? id
            : Array.Find(row.Cells, cell => !Numeral.IsIn(cell));
        return label.Text is not null
            && table.Kind.HasNumbers
            && Vocabulary.Meaning(label.Text, byWords: false) is var meaning && meaning.Heading == Heading.Total
            && (table.Kind == TableKind.Activities || meaning.Unit == Unit.None)
            && (label.Column == IdIndex(table)
                || (label.Column != table[Heading.Partner]?.Index && label.Column != table[Heading.Mode]?.Index))
            && Array.TrueForAll(row.Cells, cell =>
                cell == label || cell.IsBlank || cell.Value is BrokenValue || cell.Text[0] == '='
                || Numeral.IsIn(cell));
    }
}
