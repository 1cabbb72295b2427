using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using static Mmrcps.Formats.Sheets.Heading;

namespace Mmrcps.Formats.Sheets;

/// <summary>Accounts for each column that is not read: a fault if it may hold a constraint, else a note.</summary>
internal static class UnreadColumns
{
    public static void CheckColumns(this Table table, Remarks remarks, ResourceColumns? resources = null)
    {
        var read = table.Header.Cells.Select(cell => cell.Column)
            .Where(column => resources?.Found.ContainsKey(column) is true || IsRead(table, column))
            .ToHashSet();
        var unread = table.Rows.SelectMany(row => row.Cells)
            .Where(cell => !cell.IsBlank && !read.Contains(cell.Column));
        foreach (var cells in unread.GroupBy(cell => cell.Column))
        {
            var heading = table.Header[cells.Key];
            if (heading.IsEmpty)
                CheckUnheaded(table, [.. cells], remarks);
            else if (Objection(table, heading, cells, resources?.Missing ?? []) is { } objection)
                remarks.Fault(heading.Location, $"{objection} To leave the column out, start its heading with #.");
            else
                remarks.Note(heading.Location, $"The column {Wording.Quote(heading.Text)} is left out.");
        }
    }

    private static bool IsRead(Table table, int column) => table.Meaning(column) switch
    {
        _ when column == table.IdColumn || column == table.KeyColumn => true,
        var meaning when !table.Kind.All.Contains(meaning) => false,
        Predecessors => true,
        Activity => column == table.NameColumn,
        FixedCost when table.Kind == TableKind.Partners => false,
        FixedCost when table.Kind == TableKind.Resources && table.Column(UnitCost) > 0 => false,
        var meaning => column == table.Column(meaning),
    };

    private static void CheckUnheaded(Table table, Cell[] cells, Remarks remarks)
    {
        // Where a comma was left out of quotes, the row's last value is pushed past the last heading.
        var (first, header) = (cells[0], table.Header.Cells);
        var pushed = first.Column == header[^1].Column + 1 && cells.Length < Math.Max(2, table.Rows.Count);
        if (first.Column > header[0].Column && (pushed || cells.Any(Numeral.IsIn)))
        {
            remarks.Fault(
                first.Location,
                "This cell is under no heading. Give its column one, or if a cell before it holds a separator, "
                + "put that cell in quotes.");
        }
        else
        {
            remarks.Note(first.Location, "The column with no heading is left out.");
        }
    }

    private static string? Objection(Table table, Cell heading, IEnumerable<Cell> cells, List<string> resources)
    {
        var (name, meaning, kind) = (Wording.Quote(heading.Text), table.Meaning(heading.Column), table.Kind);
        var meant = Headings.Nearest(heading.Text, kind.All.Where(known => table.Column(known) == 0))
            ?? Spelling.Nearest(heading.Text, resources);
        return meaning switch
        {
            Notes or Total or Start or StartDate or Finish or FinishDate or Activity => null,
            _ when heading.Text[0] == '#' => null,
            _ when kind.All.Contains(meaning) =>
                $"{name} repeats the column {Wording.Quote(table.Header[table.Column(meaning)].Text)}.",
            _ when kind == TableKind.Schedule => null,
            Links or Resource or Deadline =>
                $"The column {name} is not read. Links go under 'Predecessors', as in 'A, B SS+2', dates under "
                + "'Latest finish', and demands in one column for each resource.",
            _ when meant is not null => $"There is no column {name}. Did you mean {Wording.Quote(meant)}?",
            _ when !cells.Any(cell => Numeral.IsIn(cell) || cell.Value is Broken) => null,
            _ when kind == TableKind.Activities =>
                $"The column {name} looks like a resource, but has no capacity. Add a row with 'Capacity' under "
                + $"{Wording.Quote(table.Header[table.IdColumn].Text)} and the amount in this column, or list it in "
                + "a table headed 'Resource' and 'Capacity'.",
            _ => $"There is no column {name}. This table has {string.Join(", ", kind.All.Select(Headings.Label))}.",
        };
    }
}
