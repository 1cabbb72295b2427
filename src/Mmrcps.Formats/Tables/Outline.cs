using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Tables;

/// <summary>A row such as <c>Deadline | 16</c>.</summary>
internal sealed record Setting(Heading Heading, Cell Label, Cell[] Values)
{
    /// <summary>The first value, with the unit that the label gives it, or else the cell after it.</summary>
    public Quantity Quantity => new(
        Values[0],
        Values is [_, var next, ..] && HasUnitBeside ? Unit.Parse(next.Text) : Headings.UnitOf(Label.Text));

    public bool HasUnitBeside =>
        Values is [var first, var next, ..] && Numeral.IsIn(first) && !Numeral.IsIn(next)
        && Unit.Parse(next.Text) is { Unknown: null } unit && unit != Unit.None;
}

/// <summary>
/// Sorts a sheet's rows into settings, tables, and what is left out. A table runs to the next header, as empty
/// rows may stand anywhere.
/// </summary>
internal sealed class Outline
{
    private readonly List<(Row Row, bool IsTotal)> leftOut = [];

    public Outline(Sheet sheet, Func<Row, TableKind?> recognise)
    {
        Table? table = null;
        var (lastLineOfTable, lastLineOfHolidays) = (0, -1);
        var rows = CrashHeader.Join(sheet.Rows).Select(Abbreviations.SpellOut);
        foreach (var row in rows.Where(row => !IsDecoration(row)))
        {
            var apart = table is null || row.Location.Line > lastLineOfTable + 1;
            var hasKey = table is { Kind.HasNumbers: true }
                && (Numeral.IsIn(row[table.KeyColumn]) || Numeral.IsUnlimited(row[table.KeyColumn]));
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
            else if (table is { Rows: [] } && IsUnits(row, table))
            {
                table.AddUnits(row);
                lastLineOfTable = row.Location.Line;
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

    /// <summary>Whether rows are left out under something like a header of activities.</summary>
    public bool HasUnknownTable => leftOut.Exists(entry =>
        entry.Row.Cells is [_, _, ..] cells
        && cells.Any(cell => TableKind.Activities.Ids.Contains(Headings.Of(cell.Text))));

    /// <summary>Accounts for the rows that are left out, given the settings that the whole file has.</summary>
    public void Report(IReadOnlySet<Heading> given, Remarks remarks)
    {
        foreach (var (row, isTotal) in leftOut)
        {
            if (isTotal)
                LeftOutRows.ReportTotal(row, remarks);
            else
                LeftOutRows.Report(row, given, remarks);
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

        var cells = LeftOutRows.SplitLabel(row);
        if (cells != row.Cells
            && Headings.Of(cells[0].Text) is var label and not (Heading.WorkingDays or Heading.Placement)
            && (label == Heading.Project || !cells[1].Text.Any(char.IsAsciiDigit)))
            cells = row.Cells;

        var found = Array.FindIndex(cells, 0, table is null ? cells.Length : 1, cell =>
            Vocabulary.Settings.Contains(Headings.Of(cell.Text)));
        if (found < 0 || (!apart && cells.Length == 1) || IsMode(cells, table, apart))
            return null;
        var heading = Headings.Of(cells[found].Text);
        // Primavera's export has a row of field names above its header.
        if (found > 0 && cells.Length > 3 && heading != Heading.Holidays
            && !cells.Any(cell => cell.Text.Any(char.IsDigit)))
            return null;
        var values = cells.Where((_, i) => i != found);
        return new Setting(
            heading,
            cells[found],
            [.. heading == Heading.Holidays ? values.SelectMany(DateCellReader.Split) : values]);
    }

    // An activity named "Overhead" may have its duration missing, and its other cells filled.
    private static bool IsMode(Cell[] cells, Table? table, bool apart) =>
        !apart && table!.Kind == TableKind.Activities && cells is [var label, var value, ..]
        && value.Column > label.Column + 1 && Headings.Of(label.Text) is Heading.Overhead or Heading.Holidays;

    private static bool IsUnits(Row row, Table table) =>
        table.Kind.HasNumbers
        && Array.TrueForAll(row.Cells, cell => !Numeral.IsIn(cell) || cell.Text.Contains("000"))
        && Array.Exists(row.Cells, cell =>
            cell.Column != table.IdColumn && Unit.Parse(cell.Text) is { Unknown: null } unit && unit != Unit.None)
        && (row[table.IdColumn].IsBlank || Unit.Parse(row[table.KeyColumn].Text) is { Unknown: null, Time: not null })
        && !Numeral.IsIn(row[table.KeyColumn]);

    // A title for the next table or for a group of rows, a footnote, or the second line of a header.
    private static bool IsCaption(Row row, Table table, bool apart)
    {
        if (row.Cells is [var only] && only.Column != table.KeyColumn)
        {
            return apart
                || table.Header[only.Column].IsEmpty
                || Headings.Of(table.Header[only.Column].Text) == Heading.Notes
                || (only.Column == table.NameColumn && only.Column != table.IdColumn);
        }

        return table is { Rows: [], Kind.HasNumbers: true } && !row.Cells.Any(Numeral.IsIn)
            && row[table.IdColumn].IsBlank;
    }

    private static bool IsTotal(Row row, Table table)
    {
        var label = row[table.IdColumn] is { IsEmpty: false } id
            ? id
            : Array.Find(row.Cells, cell => !Numeral.IsIn(cell));
        return label.Text is not null
            && table.Kind.HasNumbers
            && Headings.Of(label.Text) == Heading.Total
            && (table.Kind == TableKind.Activities || Headings.UnitOf(label.Text) == Unit.None)
            && (label.Column == table.IdColumn
                || (label.Column != table.Column(Heading.Partner) && label.Column != table.Column(Heading.Mode)))
            && Array.TrueForAll(row.Cells, cell =>
                cell == label || cell.IsBlank || cell.Value is Broken || cell.Text[0] == '=' || Numeral.IsIn(cell));
    }
}
