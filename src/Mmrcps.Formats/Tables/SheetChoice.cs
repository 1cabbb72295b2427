using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Tables;

/// <summary>Decides which sheets of a file are read.</summary>
internal static class SheetChoice
{
    public static bool IsHeader(Row row, ReadOptions _) =>
        (TableKind.InProject(row) ?? TableKind.InResult(row)) is not null;

    /// <summary>The outlines of the sheets to read. Among them is at most one table of the main kind.</summary>
    public static List<Outline> Outlines(
        List<Sheet> sheets,
        TableKind main,
        Func<Row, TableKind?> recognise,
        ReadOptions options,
        Remarks remarks,
        bool needsMain = true)
    {
        // A CSV file has one sheet with no name, and the option may be meant for another file.
        var wanted = sheets is [{ Name: "" }] ? null : options.Sheet;
        if (wanted is not null && !sheets.Exists(IsWanted))
        {
            var names = string.Join(", ", sheets.Take(20).Select(sheet => Wording.Quote(sheet.Name)));
            throw Unsettled(default, $"There is no sheet {Wording.Quote(wanted)}. The workbook has {names}.");
        }

        List<Outline> outlines = [];
        foreach (var sheet in sheets.Where(sheet => sheet.Rows.Count > 0))
        {
            var outline = new Outline(sheet, recognise);
            var reason =
                IsWanted(sheet) || sheets.Count == 1 ? null
                : sheet.IsHidden ? "it is hidden"
                : wanted is not null && outline.Tables.Exists(table => table.Kind == main) ? "another was chosen"
                : outline.Tables.Count == 0 && (main == TableKind.Schedule || outline.Settings.Count == 0)
                    ? "it has no table that is read"
                : null;
            if (reason is null)
                outlines.Add(outline);
            else
                remarks.Note(new Location(0, 0, sheet.Name), $"The sheet is left out, as {reason}.");
        }

        var tables = outlines.SelectMany(outline => outline.Tables).Where(table => table.Kind == main);
        switch (tables.Select(table => table.Header.Location).ToArray())
        {
            case [] when needsMain || !outlines.Exists(outline => outline.Tables.Count + outline.Settings.Count > 0)
                || outlines.Exists(outline => outline.HasUnknownTable):
                throw NoHeader(sheets.Where(sheet => wanted is null || IsWanted(sheet)), main);
            case [var first, var second, ..] when first.Sheet == second.Sheet:
                throw new InvalidFileException(
                    second,
                    $"A second table of activities starts here, after the one at {first}. Join them.");
            case [var first, var second, ..]:
                throw Unsettled(second, $"Sheet {Wording.Quote(first.Sheet!)} has activities too. Choose one.");
        }

        var given = outlines.SelectMany(outline => outline.Settings).Select(setting => setting.Heading).ToHashSet();
        outlines.ForEach(outline => outline.Report(given, remarks));
        return outlines;

        bool IsWanted(Sheet sheet) => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
    }

    private static InvalidFileException Unsettled(Location location, string message) =>
        new([new Remark(location, "", message) { Option = nameof(ReadOptions.Sheet) }]);

    // Points at the row that comes nearest to being the header.
    private static InvalidFileException NoHeader(IEnumerable<Sheet> sheets, TableKind main)
    {
        var (id, key) = (Heading.Activity.Label(), main.Keys[0].Label());
        var nearest = sheets.SelectMany(sheet => sheet.Rows.Take(1000))
            .MaxBy(row => (Known(row).Count(), Known(row).Intersect(main.Ids).Any()));
        if (nearest is null)
            return new InvalidFileException(default, "The file is empty.");
        if (!Known(nearest).Any())
        {
            return new InvalidFileException(
                nearest.Location,
                $"No row has the headings '{id}' and '{key}'. Add one above the activities.");
        }

        var (missing, choices) = Known(nearest).Intersect(main.Ids).Any() ? (key, main.Keys) : (id, main.Ids);
        var slip = Array.Find(nearest.Cells, cell => Headings.Nearest(cell.Text, choices) is not null);
        return slip.Text is null
            ? new InvalidFileException(
                nearest.Location,
                $"This header needs a column '{missing}'. Add one, or rename the column that holds it.")
            : new InvalidFileException(
                slip.Location,
                $"There is no column {Wording.Quote(slip.Text)}. Did you mean '{missing}'?");

        IEnumerable<Heading> Known(Row row) => row.Cells.Select(cell => Headings.Of(cell.Text)).Intersect(main.All);
    }
}
