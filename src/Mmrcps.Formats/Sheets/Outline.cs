using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Sheets;

/// <summary>A row such as <c>Deadline | 16</c>.</summary>
internal sealed record Setting(Heading Heading, Cell Label, Cell[] Values);

/// <summary>
/// Sorts a sheet's rows into settings, tables, and what is left out. A table runs to the next header, as empty
/// rows may stand anywhere.
/// </summary>
internal sealed class Outline
{
    private static readonly Heading[] SettingLabels =
    [
        Heading.Project, Heading.Deadline, Heading.HoldingRate, Heading.MaxPartners,
        Heading.StartDate, Heading.WorkingDays, Heading.Holidays,
    ];

    private readonly List<(Row Row, bool IsTotal)> leftOut = [];

    public Outline(Sheet sheet, Func<Row, TableKind?> recognise)
    {
        Table? table = null;
        var (lastLineOfTable, lastLineOfHolidays) = (0, -1);
        foreach (var row in sheet.Rows.Where(row => !IsDecoration(row)))
        {
            var apart = table is null || row.Location.Line > lastLineOfTable + 1;
            var hasKey = table is not null && Numeral.IsIn(row[table.KeyColumn]);
            if (!hasKey && recognise(row) is { } kind)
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
            else if (IsSetting(row, table, hasKey, apart) is { } setting)
            {
                Settings.Add(setting);
                lastLineOfHolidays = setting.Heading == Heading.Holidays ? row.Location.Line : -1;
            }
            else if (table is null || (!hasKey && IsCaption(row, table, apart)))
                leftOut.Add((row, false));
            else if (IsTotal(row, table))
                leftOut.Add((row, true));
            else
            {
                table.Rows.Add(row);
                lastLineOfTable = row.Location.Line;
            }
        }
    }

    public List<Setting> Settings { get; } = [];

    public List<Table> Tables { get; } = [];

    /// <summary>Says which rows are left out, and objects to those that look like a misspelt setting.</summary>
    public void Report(Remarks remarks)
    {
        foreach (var (row, isTotal) in leftOut)
        {
            var words = Wording.Quote(row.Cells[0].Text);
            if (isTotal)
            {
                remarks.Note(
                    row.Location,
                    $"The row {words} is left out as a row of totals. If that is an id, put it in double quotes.");
            }
            else if (row.Cells.Length > 1 && Headings.Nearest(row.Cells[0].Text, SettingLabels[1..]) is { } meant)
                remarks.Fault(row.Location, $"There is no setting {words}. Did you mean '{meant}'?");
            else
                remarks.Note(row.Location, $"The row {words} is left out, as it is not a setting or part of a table.");
        }
    }

    private Table Open(TableKind kind, Row header, Table? current)
    {
        // Printed pages repeat their header.
        if (current is not null && current.Header.Cells.Select(Place).SequenceEqual(header.Cells.Select(Place)))
            return current;
        // The upper row of a two-row header has no rows of its own.
        if (current is { Rows: [] } && current.Kind == kind)
            Tables.RemoveAt(Tables.Count - 1);
        if (Tables.Count == FileLimits.Tables)
            throw new InvalidFileException(header.Location, $"This is past the limit of {FileLimits.Tables} tables.");
        Tables.Add(new Table(kind, header));
        return Tables[^1];

        static (int, string) Place(Cell cell) => (cell.Column, cell.Text);
    }

    private static bool IsDecoration(Row row) =>
        row.Cells is [{ Text: ['#', ' ', ..] }]
        || Array.TrueForAll(row.Cells, cell => !cell.Text.AsSpan().ContainsAnyExcept("-=_*") && cell.Value is null);

    private static Setting? IsSetting(Row row, Table? table, bool hasKey, bool apart)
    {
        // In a table, "Deadline" may be an activity.
        if (hasKey && !(apart && row.Cells.Length == 2))
            return null;

        var cells = row.Cells;
        if (cells is [var only]
            && only.Text.Split(':', 2, StringSplitOptions.TrimEntries) is [var label, var value]
            && Headings.Of(label) != Heading.Project
            && (value.Any(char.IsAsciiDigit) || Headings.Of(label) == Heading.WorkingDays))
        {
            cells = [only with { Text = label }, only with { Text = value }];
        }

        var found = Array.FindIndex(cells, 0, table is null ? cells.Length : 1, cell =>
            SettingLabels.Contains(Headings.Of(cell.Text)));
        if (found < 0 || (!apart && cells.Length == 1))
            return null;
        var heading = Headings.Of(cells[found].Text);
        var values = cells.Where((_, i) => i != found);
        return new Setting(
            heading,
            cells[found],
            [.. heading == Heading.Holidays ? values.SelectMany(DateCellReader.Split) : values]);
    }

    // A title for the next table or for a group of rows, a footnote, or a row of units under the header.
    private static bool IsCaption(Row row, Table table, bool apart)
    {
        if (row.Cells is [var only] && only.Column != table.KeyColumn)
        {
            return apart
                || table.Header[only.Column].IsEmpty
                || Headings.Of(table.Header[only.Column].Text) == Heading.Notes
                || (only.Column == table.NameColumn && only.Column != table.IdColumn);
        }

        return table.Rows.Count == 0
            && !row.Cells.Any(Numeral.IsIn)
            && (row[table.IdColumn].IsBlank
                || Numeral.TimeUnit(row[table.KeyColumn].Text.Trim('(', ')', '[', ']')) is not null);
    }

    private static bool IsTotal(Row row, Table table)
    {
        var label = row[table.IdColumn] is { IsEmpty: false } id
            ? id
            : Array.Find(row.Cells, cell => !Numeral.IsIn(cell));
        return label.Text is not null
            && Headings.Of(label.Text) == Heading.Total
            && (label.Column == table.IdColumn
                || (label.Column != table.Column(Heading.Partner) && label.Column != table.Column(Heading.Mode)))
            && Array.TrueForAll(row.Cells, cell =>
                cell == label || cell.IsBlank || cell.Value is Broken || cell.Text[0] == '=' || Numeral.IsIn(cell));
    }
}
