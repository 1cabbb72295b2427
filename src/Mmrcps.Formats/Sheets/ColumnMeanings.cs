using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Finds the columns of an activity table whose cells show that their headings mean something else.</summary>
internal static partial class ColumnMeanings
{
    public static void Settle(Table table, Project project)
    {
        Heading[] flags = [Heading.Summary, Heading.Milestone, Heading.Active, Heading.Inactive, Heading.Begun];
        foreach (var heading in flags)
            LeaveOutIf(heading, cells => cells.TrueForAll(cell => CellReader.YesOrNo(cell) is null));
        LeaveOutIf(Heading.PercentComplete, cells =>
            !cells.Exists(cell => Numeral.IsIn(cell) || CellReader.YesOrNo(cell) is not null));
        LeaveOutIf(Heading.Uncertainty, cells =>
            !cells.Exists(cell => cell.Text.Any(char.IsDigit)) && !cells.TrueForAll(RangeReader.IsCertain));
        // A rate is for the activity's own time only if it says so. Otherwise it may be for a quantity of work.
        if (table.CostColumn == 0 && table.Column(Heading.UnitCost) is > 0 and var rate
            && table.Rows.Exists(row => table[row, rate].Unit.Per is not null))
            table.Redefine(rate, Heading.FixedCost);
        // Beside the price of crashing, the least duration is what can be bought and not what luck may bring.
        if (table.Column(Heading.CrashCost) + table.Column(Heading.CrashSlope) > 0
            && table.Column(Heading.CrashDuration) + table.Column(Heading.Pessimistic) == 0
            && table.Column(Heading.Optimistic) is > 0 and var least)
            table.Redefine(least, Heading.CrashDuration);
        // Beside three estimates, another duration is their mean or a copy of the most likely.
        if (table.Column(Heading.Optimistic) + table.Column(Heading.Pessimistic) > 0)
        {
            foreach (var column in table.Columns(Heading.Duration).Except([table.KeyColumn]).Where(Follows).ToList())
                table.Redefine(column, Heading.Notes);
        }

        // An export names the project's own calendar on every row, and that is the usual week unless it says not.
        LeaveOutIf(Heading.Calendar, cells =>
            project.Calendars.Count == 0 && cells.DistinctBy(cell => cell.Text).Count() == 1
            && (cells.Count == table.Rows.Count || cells[0].Text == "None")
            && CellText.Unquote(cells[0].Text) != project.Calendar?.Id
            && !(project.Calendar is { WorkingDays: [] } && OtherWeek().IsMatch(cells[0].Text)));
        // A package of work is not a bid, and with no modes to choose from it binds nothing.
        if (table.Column(Heading.Mode) + table.Column(Heading.Partner) == 0)
            LeaveOutIf(Heading.Package, _ => true);

        // With all four of these, they are a textbook's answers and not constraints.
        Heading[] window = [Heading.EarliestStart, Heading.EarliestFinish, Heading.LatestFinish];
        var latestStart = table.Columns(Heading.Derived).FirstOrDefault(column =>
            table.Header[column].Text.StartsWith("latest", StringComparison.OrdinalIgnoreCase));
        if (latestStart > 0 && Array.TrueForAll(window, heading => table.Column(heading) > 0))
            Array.ForEach(window, heading => LeaveOutIf(heading, _ => true));
        else if (latestStart > 0)
            table.Redefine(latestStart, Heading.Unknown);

        bool Follows(int column) =>
            table.Header[column].Text.StartsWith("expected", StringComparison.OrdinalIgnoreCase)
            || table.Rows.TrueForAll(row => row[column].IsBlank || row[column].Text == row[table.KeyColumn].Text);

        void LeaveOutIf(Heading heading, Predicate<List<Cell>> isRemark)
        {
            if (table.Column(heading) is > 0 and var column
                && table.Rows.Select(row => row[column]).Where(cell => !cell.IsBlank).ToList() is [_, ..] cells
                && isRemark(cells))
                table.Redefine(column, Heading.Notes);
        }
    }

    [GeneratedRegex(@"\b([467]|four|six|seven)[ _-]?(d|x)|\b24[ _-]?(h|/|x)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherWeek();
}
