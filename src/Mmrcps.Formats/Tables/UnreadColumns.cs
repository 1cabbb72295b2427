using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using static Mmrcps.Formats.Tables.Heading;

namespace Mmrcps.Formats.Tables;

/// <summary>Accounts for each column that is not read: a fault if it may bear on the plan, else a note.</summary>
internal static partial class UnreadColumns
{
    private const string LinkWords = "predec|preced|depend|success";

    /// <param name="table">A table whose reader has claimed the columns that it finds a use for.</param>
    /// <param name="remarks">Takes what is said.</param>
    /// <param name="resources">The resources that have no column.</param>
    /// <param name="namesActivities">Whether a cell lists activities other than its row's own.</param>
    public static void CheckColumns(
        this Table table,
        Remarks remarks,
        List<string>? resources = null,
        Func<Row, Cell, bool>? namesActivities = null)
    {
        var read = table.Header.Cells.Select(cell => cell.Column).Where(column => IsRead(table, column)).ToHashSet();
        var unread = table.Rows.SelectMany(row => row.Cells, (row, cell) => (Row: row, Cell: cell))
            .Where(entry => !CellReader.IsUnset(entry.Cell) && !read.Contains(entry.Cell.Column));
        foreach (var entries in unread.GroupBy(entry => entry.Cell.Column))
        {
            var (heading, cells) = (table.Header[entries.Key], entries.Select(entry => entry.Cell).ToArray());
            var enough = OrderWord().IsMatch(heading.Text) ? 1 : (cells.Length + 1) / 2;
            var hasLinks = new Lazy<bool>(() =>
                namesActivities is not null
                && entries.Count(entry => namesActivities(entry.Row, entry.Cell)) >= enough);
            if (heading.IsEmpty)
                CheckUnheaded(table, cells, hasLinks.Value, remarks);
            else if (Objection(table, heading, cells, resources ?? [], hasLinks) is { } objection)
                remarks.Fault(heading.Location, $"{objection} To leave the column out, start its heading with #.");
            else if (heading.Text is not ['#', ' ', ..])
                remarks.Note(heading.Location, $"The column {Wording.Quote(heading.Text)} is left out.");
        }
    }

    private static bool IsRead(Table table, int column) => table.Meaning(column) switch
    {
        _ when column == table.IdColumn || column == table.KeyColumn || table.IsClaimed(column) => true,
        CostPart => table.Kind == TableKind.Activities,
        var meaning when !table.Kind.All.Contains(meaning) => false,
        Predecessors or Successors or Spans or Derived => true,
        Activity => column == table.NameColumn,
        OptionDuration or OptionCost or OptionPartner => false,
        Total when table.Kind == TableKind.Activities => column == table.CostColumn,
        FixedCost when table.Kind == TableKind.Partners => false,
        FixedCost when table.Kind == TableKind.Resources && table.Column(UnitCost) > 0 => false,
        var meaning => column == table.Column(meaning),
    };

    private static void CheckUnheaded(Table table, Cell[] cells, bool hasLinks, Remarks remarks)
    {
        // Where a comma was left out of quotes, the row's last value is pushed past the last heading.
        var (first, header) = (cells[0], table.Header.Cells);
        var pushed = first.Column == header[^1].Column + 1 && cells.Length < Math.Max(2, table.Rows.Count);
        if (first.Column > header[0].Column
            && (pushed || hasLinks || cells.Any(cell => Numeral.IsIn(cell) || DateCellReader.IsIn(cell))))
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

    private static string? Objection(
        Table table, Cell heading, Cell[] cells, List<string> resources, Lazy<bool> hasLinks)
    {
        var (name, meaning, kind) = (Wording.Quote(heading.Text), table.Meaning(heading.Column), table.Kind);
        var unused = kind.All.Where(known => table.Column(known) == 0).ToList();
        return meaning switch
        {
            Notes or Derived or Milestone or Total or Start or StartDate or Finish or FinishDate or Activity => null,
            Number or OutlineNumber or Status => null,
            Id when kind == TableKind.Resources => null,
            _ when heading.Text[0] == '#' => null,
            OptionDuration or OptionCost or OptionPartner when kind == TableKind.Activities =>
                $"The column {name} is not one of a set of options, such as 'Duration 1, Cost 1, Duration 2, Cost 2'.",
            _ when kind.All.Contains(meaning) =>
                $"{name} repeats the column {Wording.Quote(table.Header[table.Column(meaning)].Text)}.",
            _ when kind == TableKind.Schedule => null,
            _ when meaning is Lag or LinkType || AreLinkTypes(cells) =>
                $"The column {name} is not read. Put it under 'Predecessors', as in 'A, B SS+2'.",
            Kind when kind == TableKind.Activities && !cells.Any(Numeral.IsIn) => null,
            _ when table.Column(Resource) == 0 && cells.Any(cell => Lists(cell, resources)) =>
                $"The column {name} names resources, but is not read. Did you mean 'Resources'?",
            Unknown when (Spelling.Nearest(heading.Text, resources) ?? Headings.Nearest(heading.Text, unused))
                is { } meant => $"There is no column {name}. Did you mean {Wording.Quote(meant)}?",
            _ when Array.TrueForAll(cells, cell => Numeral.IsIn(cell) && Numeral.Roughly(cell) == 0) => null,
            _ when hasLinks.Value && !Array.TrueForAll(cells, Numeral.IsIn) =>
                $"The column {name} names activities, but is not read. Did you mean 'Predecessors'?",
            _ when Suggestion(heading, cells, unused) is { } suggestion =>
                $"The column {name} holds {suggestion.Content}, but is not read. The nearest heading is "
                + $"'{suggestion.Heading}'.",
            _ when kind == TableKind.Activities && Advice(table, heading, cells) is { } advice =>
                $"The column {name} may bear on the plan, but is not read. {advice}",
            _ when !cells.Any(cell => Numeral.IsIn(cell) || cell.Value is Broken) => null,
            _ when kind == TableKind.Activities =>
                $"The column {name} looks like a resource, but has no capacity. Add a row with 'Capacity' under "
                + $"{Wording.Quote(table.Header[table.IdColumn].Text)} and the amount in this column, or list it in "
                + "a table headed 'Resource' and 'Capacity'."
                + (hasLinks.Value ? " Or did you mean 'Predecessors'?" : ""),
            _ => $"There is no column {name}. This table has {string.Join(", ", kind.All.Select(Headings.Label))}.",
        };
    }

    // crane, 'crane, gang', 2 x crane, crane[2].
    private static bool Lists(Cell cell, List<string> resources) =>
        resources.Count > 0 && ListSeparator().Split(cell.Text).Append(cell.Text)
            .Any(item => resources.Contains(item, StringComparer.OrdinalIgnoreCase));

    // These hold no plain figures, and only their headings show that they are more than remarks.
    private static string? Advice(Table table, Cell heading, Cell[] cells)
    {
        var (words, isTicked) = (Subject().Match(heading.Text).Groups, cells.Any(c => CellReader.YesOrNo(c) is true));
        return words["constraint"].Success && cells.Any(cell => cell.Text.Any(char.IsDigit))
                ? "Give the dates under 'Earliest start', 'Latest finish' or 'Pinned start'."
            : words["week"].Success && isTicked ? "Name each activity's week under 'Calendar'."
            : words["choice"].Success && isTicked && table.Column(Mode) + table.Column(Partner) > 0
                ? "Name the mode that is settled under 'Pinned mode'."
            : null;
    }

    private static bool AreLinkTypes(Cell[] cells) =>
        cells.Select(cell => cell.Text).Except(["FS"]).ToList() is [_, ..] types
        && types.TrueForAll(type => type is "SS" or "FF" or "SF");

    private static (string Content, string Heading)? Suggestion(Cell heading, Cell[] cells, List<Heading> unused)
    {
        var words = Subject().Match(heading.Text).Groups;
        var hasFigures = cells.Any(cell => cell.Text.Any(char.IsDigit));
        var units = cells.Select(cell => Numeral.Parse(cell.Text)?.Unit).Append(Headings.UnitOf(heading.Text)).ToList();
        return cells.Any(DateCellReader.IsIn) ? ("dates", Closest(LatestFinish, EarliestStart, ActualStart, Until))
            : !hasFigures ? null
            : words["money"].Success || units.Exists(unit => unit?.Currency is not null)
                ? ("money", Closest(FixedCost, UnitCost, EngagementCost))
            : words["time"].Success || units.Exists(unit => unit?.Time is not null)
                ? ("durations", Closest(Duration, RemainingDuration, Lag))
            : words["link"].Success ? ("links", Predecessors.Label())
            : null;

        string Closest(params Heading[] choices) =>
            Headings.Closest(heading.Text, choices.Where(unused.Contains).DefaultIfEmpty(choices[0]));
    }

    [GeneratedRegex(
        @"(?<money>\b(cost|price|budget|amount|fee)s?\b)|(?<time>\b(duration|days|weeks|hours|lead time)\b)"
        + $"|(?<link>{LinkWords})|(?<constraint>constraint)|(?<week>weekend|saturday|sunday)"
        + @"|(?<choice>\b(awarded|accepted|chosen|selected)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Subject();

    [GeneratedRegex(
        $@"{LinkWords}|\b(after|before|wait|need|requir|follow|logic|prior\b|block)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OrderWord();

    [GeneratedRegex(@"\s*(?:[,;+&/()\[\]]|\b(?:and|x?\d+x?|x)\b)\s*", RegexOptions.NonBacktracking)]
    private static partial Regex ListSeparator();
}
