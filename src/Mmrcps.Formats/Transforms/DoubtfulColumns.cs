using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Transforms;

/// <summary>Finds the columns whose cells, or whose neighbours, show that their headings mean something else.</summary>
internal static partial class DoubtfulColumns
{
    public static void Apply(WorkDraft draft)
    {
        var (table, project) = (draft.Table, draft.Context.Project);
        foreach (var heading in table.Kind.Headings.Where(heading => heading.Content == CellContent.YesOrNo))
            LeaveOutIf(table, heading, cells => cells.TrueForAll(cell => CellReader.YesOrNo(cell) is null));
        LeaveOutIf(table, Heading.PercentComplete, cells =>
            !cells.Exists(cell => Numeral.IsIn(cell) || CellReader.YesOrNo(cell) is not null));
        LeaveOutIf(table, Heading.Uncertainty, cells =>
            !cells.Exists(cell => cell.Text.Any(char.IsDigit)) && !cells.TrueForAll(RangeText.IsCertain));
        // An export names the project's own calendar on every row, and that is the usual week unless it says not.
        LeaveOutIf(table, Heading.Calendar, cells =>
            project.Calendars.Count == 0 && cells.DistinctBy(cell => cell.Text).Count() == 1
            && (cells.Count == table.Rows.Count || cells[0].Text == "None")
            && CellText.Unquote(cells[0].Text) != project.Calendar?.Id
            && !(project.Calendar is { WorkingDays: [] } && OtherWeek().IsMatch(cells[0].Text)));
        // A package of work is not a bid, and with no modes to choose from it binds nothing.
        LeaveOutIf(table, Heading.Package, _ => !table.Has(Heading.Mode, Heading.Partner));

        // A rate is for the activity's own time only if it says so. Otherwise it may be for a quantity of work.
        if (table.CostColumn is null && table[Heading.UnitCost] is { } rate
            && table.Rows.Exists(row => row[rate].Unit.Per is not null))
            table.Relabel(rate, Heading.FixedCost);
        SettleEstimates(table);
        SettleWindows(table);
        SettleReferences(table, draft.Probe);
    }

    // 'Task link' may hold web addresses, and 'Parent task' work in another list. Then they name no row.
    private static void SettleReferences(Table table, CellReader probe)
    {
        var unsure = table.Columns.Where(column => column.Meaning.IsByWords)
            .Where(column => column.Heading == Heading.Parent || (column.Heading == Heading.Predecessors
                && column.Text.Contains("link", StringComparison.OrdinalIgnoreCase)))
            .ToDictionary(column => column.Index);
        if (unsure.Count == 0)
            return;
        var others = table.Rows.SelectMany(row => row.Source.Cells).Where(cell => !unsure.ContainsKey(cell.Column));
        var text = new LinkText([.. others.Select(probe.Id), .. table.Rows.Select((_, i) => $"{i + 1}")]);
        foreach (var column in unsure.Values)
        {
            var links = table.Cells(column).DistinctBy(cell => cell.Text).SelectMany(cell => text.Read(cell, probe));
            if (links.Any() && links.All(link => text.Find(link.Id) is null))
                table.Relabel(column, Heading.Unknown);
        }
    }

    private static void SettleEstimates(Table table)
    {
        // Beside the price of crashing, the least duration is what can be bought and not what luck may bring.
        if (table.Has(Heading.CrashCost, Heading.CrashSlope) && table[Heading.Optimistic] is { } least
            && !table.Has(Heading.CrashDuration, Heading.CrashLimit, Heading.Pessimistic))
            table.Relabel(least, Heading.CrashDuration);
        if (!table.Has(Heading.Optimistic, Heading.Pessimistic))
            return;

        // Beside three estimates, another duration is their mean or a copy of the most likely.
        var likely = table.KeyColumn;
        foreach (var column in table.All(Heading.Duration).Where(column => column != likely))
        {
            if (column.Text.StartsWith("expected", StringComparison.OrdinalIgnoreCase)
                || table.Rows.TrueForAll(row => row[column].IsBlank || row[column].Cell.Text == row[likely].Cell.Text))
                table.Relabel(column, Heading.Notes);
        }
    }

    // With all four of these, they are a textbook's answers and not constraints.
    private static void SettleWindows(Table table)
    {
        Heading[] window = [Heading.EarliestStart, Heading.EarliestFinish, Heading.LatestFinish];
        var latestStart = table.All(Heading.Derived)
            .Find(column => column.Text.StartsWith("latest", StringComparison.OrdinalIgnoreCase));
        if (latestStart is not null && Array.TrueForAll(window, heading => table.Has(heading)))
            Array.ForEach(window, heading => LeaveOutIf(table, heading, _ => true));
        else if (latestStart is not null)
            table.Relabel(latestStart, Heading.Unknown);
    }

    private static void LeaveOutIf(Table table, Heading heading, Predicate<List<Cell>> isRemark)
    {
        if (table[heading] is { Chosen: null } column
            && table.Rows.Select(row => row[column].Cell).Where(cell => !cell.IsBlank).ToList() is [_, ..] cells
            && isRemark(cells))
            table.Relabel(column, Heading.Notes);
    }

    [GeneratedRegex(@"\b([467]|four|six|seven)[ _-]?(d|x)|\b24[ _-]?(h|/|x)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherWeek();
}
