using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Transforms;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Binding;

/// <summary>
/// Accounts for each column that nothing has read. If it may bear on the plan, that is a fault which says what it
/// seems to hold and how to read it. Otherwise it gets a note.
/// </summary>
/// <param name="table">A table that has been bound.</param>
/// <param name="remarks">Takes what is said.</param>
/// <param name="resources">The resources that have no column.</param>
/// <param name="names">Tells the cells that list activities, if the table is that of the activities.</param>
internal sealed partial class UnreadColumns(
    Table table, Remarks remarks, List<string>? resources = null, Lazy<ActivityNames>? names = null)
{
    private const string LinkWords = "predec|preced|depend|success";

    // These never change a plan, or follow from it.
    private static readonly Heading[] Harmless =
    [
        Heading.Notes, Heading.Derived, Heading.Milestone, Heading.Total, Heading.Start, Heading.StartDate,
        Heading.Finish, Heading.FinishDate, Heading.Activity, Heading.Number, Heading.OutlineNumber, Heading.Status,
    ];

    private readonly List<string> resources = resources ?? [];
    private readonly bool isOfWork = table.Kind == TableKind.Activities;

    private IEnumerable<Heading> Named => table.Kind.Headings.Where(heading => heading.Label != "");

    private List<Heading> Absent => field ??= [.. Named.Where(heading => !table.Has(heading))];

    public void Check()
    {
        var unread = table.Columns.Where(column => column is { IsRead: false, Index: > 0 })
            .ToDictionary(column => column.Index);
        var filled = table.Rows.SelectMany(row => row.Source.Cells, (row, cell) => (Row: row, Cell: cell))
            .Where(entry => unread.ContainsKey(entry.Cell.Column) && !CellReader.IsUnset(entry.Cell));
        foreach (var entries in filled.GroupBy(entry => entry.Cell.Column))
        {
            var (column, cells) = (unread[entries.Key], entries.Select(entry => entry.Cell).ToList());
            var enough = OrderWord().IsMatch(column.Text) ? 1 : (cells.Count + 1) / 2;
            var hasLinks = new Lazy<bool>(() =>
                entries.Count(entry => names?.Value.AreIn(entry.Cell, entry.Row) is true) >= enough);
            var objection = column.Text == "" ? Unheaded(cells, hasLinks.Value) : ByHeading(column, cells, hasLinks);
            Report(column, column.Title.IsEmpty ? cells[0].Location : column.Title.Location, objection);
        }
    }

    private void Report(TableColumn column, Location place, Objection? objection)
    {
        var canChoose = isOfWork || HeadingChoices.For(column.Title) is not null;
        if (objection is var (cause, meaning))
        {
            var canMark = column is { Title.IsEmpty: false, Chosen: null };
            remarks.Fault(
                place,
                canMark ? $"{cause} To leave the column out, start its heading with #." : cause,
                column: canChoose && meaning is not null ? HeadingChoices.For(table, column, meaning) : null);
        }
        else if (column.Text is not ['#', ' ', ..])
        {
            var subject = column.Title.IsEmpty ? "with no heading" : Wording.Quote(column.Title.Text);
            var heading = canChoose ? HeadingChoices.For(table, column, ColumnChoice.Ignore).Heading : null;
            remarks.Note(place, $"The column {subject} is left out.", leftOut: heading);
        }
    }

    // Where a comma was left out of quotes, the row's last value is pushed past the last heading. No choice mends that.
    private Objection? Unheaded(List<Cell> cells, bool hasLinks)
    {
        var (index, header) = (cells[0].Column, table.Header.Cells);
        var isHeadless = header is [{ IsEmpty: true }];
        var isPushed = !isHeadless && index == header[^1].Column + 1 && cells.Count < Math.Max(2, table.Rows.Count);
        var hasFigures = cells.Exists(cell => Numeral.IsIn(cell) || DateCellReader.IsIn(cell));
        if (index <= header[0].Column || !(isPushed || hasLinks || hasFigures))
            return null;
        var objection = new Objection(
            "This cell is under no heading. Give its column one, or if a cell before it holds a separator, put that "
            + "cell in quotes.",
            isPushed ? null : ColumnChoice.Ignore);
        return hasLinks ? objection with { Meaning = Heading.Predecessors.Label } : objection;
    }

    private Objection? ByHeading(TableColumn column, List<Cell> cells, Lazy<bool> hasLinks)
    {
        var (name, heading, kind) = (Wording.Quote(column.Text), column.Heading, table.Kind);
        var describesLinks = heading.Is(Heading.Lag, Heading.LinkType);
        return heading switch
        {
            _ when heading.Is(Harmless) || column.Text[0] == '#' => null,
            _ when heading == Heading.Id && kind == TableKind.Resources => null,
            _ when column.Chosen is not null && !heading.Is(kind.Headings) => new(
                $"{Wording.Quote(column.Title.Text)} was to be read as {name}, but this table has no such column. "
                + $"The nearest is '{Vocabulary.Closest(column.Text, Named)}'.",
                Meaning: null),
            _ when isOfWork && heading.Is(Heading.OptionDuration, Heading.OptionCost, Heading.OptionPartner) => new(
                $"The column {name} is not one of a set of options, such as 'Duration 1, Cost 1, Duration 2, Cost 2'."),
            _ when heading.Is(kind.Headings) && table[heading] != column =>
                new($"{name} repeats the column {Wording.Quote(table[heading]!.Title.Text)}."),
            _ when kind == TableKind.Schedule => null,
            _ when describesLinks || AreLinkTypes(cells) => new(
                $"The column {name} is not read. Put it under 'Predecessors', as in 'A, B SS+2'.",
                describesLinks ? ColumnChoice.Ignore : Heading.LinkType.Label),
            _ when heading == Heading.Kind && isOfWork && !cells.Exists(Numeral.IsIn) => null,
            _ when !table.Has(Heading.Resource) && cells.Exists(ListsResources) =>
                new($"The column {name} names resources, but is not read. Did you mean 'Resources'?", "Resources"),
            _ => Slip(column) ?? ByContent(column, cells, hasLinks),
        };
    }

    private Objection? Slip(TableColumn column)
    {
        if (column.Heading != Heading.Unknown || column.Text.Length > Limits.IdLength
            || (Spelling.Nearest(column.Text, resources) ?? Vocabulary.Nearest(column.Text, Absent)) is not { } meant)
            return null;
        var meaning = Vocabulary.Of(meant) is { Content: CellContent.Words } words ? words.Label : meant;
        return new(
            $"There is no column {Wording.Quote(column.Text)}. Did you mean {Wording.Quote(meant)}?",
            WithUnitOf(column, meaning));
    }

    private Objection? ByContent(TableColumn column, List<Cell> cells, Lazy<bool> hasLinks)
    {
        var (name, areFigures) = (Wording.Quote(column.Text), cells.TrueForAll(Numeral.IsIn));
        var words = Subject().Match(string.Join(' ', HeadingWords.Split(column.Text))).Groups;
        var hasDigits = cells.Exists(cell => cell.Text.Any(char.IsDigit));
        var isTicked = isOfWork && cells.Exists(cell => CellReader.YesOrNo(cell) is true);
        var units = cells.Select(cell => Numeral.Parse(cell.Text)?.Unit).Append(column.Unit).Distinct().ToList();
        var mayBeOnlyLinks = !table.Has(Heading.Predecessors, Heading.Successors)
            && (OrderWord().IsMatch(column.Text) || cells.Count < table.Rows.Count);
        var countsRows = column.Index == table.Header.Cells[0].Column && cells.Count > 2 && IdColumn.CountsRows(cells);
        return column switch
        {
            _ when countsRows || (areFigures && cells.TrueForAll(cell => Numeral.Roughly(cell) == 0)) => null,
            _ when hasLinks.Value && (!areFigures || mayBeOnlyLinks) && Direction(column, cells).Label is var links =>
                new($"The column {name} names activities, but is not read. Did you mean '{links}'?", links),
            _ when cells.Exists(DateCellReader.IsIn) =>
                Holds("dates", [Heading.LatestFinish, Heading.EarliestStart, Heading.ActualStart, Heading.Until]),
            _ when hasDigits && (words["money"].Success || units.Exists(unit => unit?.Currency is not null)) => Holds(
                "money",
                [Heading.FixedCost, Heading.UnitCost, Heading.EngagementCost],
                isFirstMeant: isOfWork && table.CostColumn is null),
            _ when hasDigits && (words["time"].Success || units.Exists(unit => unit?.Time is not null)) => Holds(
                "durations",
                [Heading.Duration, Heading.RemainingDuration, Heading.Lag],
                isFirstMeant: isOfWork && column.Heading == Heading.WorkingDays),
            _ when hasDigits && words["link"].Success => Advise("If it lists links, head it 'Predecessors'."),
            _ when isOfWork && hasDigits && words["constraint"].Success =>
                Advise("Give the dates under 'Earliest start', 'Latest finish' or 'Pinned start'."),
            _ when isTicked && words["week"].Success => Advise("Name each activity's week under 'Calendar'."),
            _ when isTicked && words["choice"].Success && table.Has(Heading.Mode, Heading.Partner) =>
                Advise("Name the mode that is settled under 'Pinned mode'."),
            _ when !cells.Exists(cell => Numeral.IsIn(cell) || cell.Value is BrokenValue) => null,
            _ when !isOfWork => new($"There is no column {name}. This table has {string.Join(", ", Named)}."),
            _ when MayBeDemands(cells) => new(
                $"The column {name} holds numbers, but is not read. If it is a resource, give its capacity in a table "
                + "headed 'Resource' and 'Capacity'."),
            _ => new($"The column {name} holds numbers, but is not read."),
        };

        Objection Advise(string advice) => new($"The column {name} may bear on the plan, but is not read. {advice}");

        Objection Holds(string content, Heading[] choices, bool isFirstMeant = false)
        {
            var open = isFirstMeant ? [choices[0]] : choices.Intersect(Absent).ToList();
            var hint = open is [] ? "" : $" The nearest heading is '{Vocabulary.Closest(column.Text, open)}'.";
            return new(
                $"The column {name} holds {content}, but is not read.{hint}",
                isFirstMeant ? WithUnitOf(column, choices[0].Label) : ColumnChoice.Ignore);
        }
    }

    private static string WithUnitOf(TableColumn column, string heading) =>
        heading + column.Text[Vocabulary.WithoutUnit(column.Text).Length..];

    // Lists are in the order of the work, so the first row has no predecessors and the last no successors.
    private Heading Direction(TableColumn column, List<Cell> cells) =>
        cells[0].Location.Line == table.Rows[0].Location.Line && cells[^1].Location.Line != table.Rows[^1].Location.Line
        && !column.Text.Contains("wait", StringComparison.OrdinalIgnoreCase)
            ? Heading.Successors
            : Heading.Predecessors;

    // Demands are small numbers, in whole units or quarters.
    private static bool MayBeDemands(List<Cell> cells) => cells.TrueForAll(cell =>
        cell.Value is BrokenValue
            || (Numeral.IsIn(cell) && Numeral.Roughly(cell) is >= 0 and < 1000 and var units && units * 4 % 1 == 0));

    // crane, 'crane, gang', 2 x crane, crane[2].
    private bool ListsResources(Cell cell) =>
        resources.Count > 0 && ListSeparator().Split(cell.Text).Append(cell.Text)
            .Any(item => resources.Contains(item, StringComparer.OrdinalIgnoreCase));

    private static bool AreLinkTypes(List<Cell> cells) =>
        cells.Select(cell => cell.Text).Except(["FS"]).ToList() is [_, ..] types
        && types.TrueForAll(type => type is "SS" or "FF" or "SF");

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

    /// <summary>Why a column cannot be left out unasked, and the meaning to offer for it, if there is one.</summary>
    private sealed record Objection(string Cause, string? Meaning = ColumnChoice.Ignore);
}
