using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using static Mmrcps.Formats.Tables.Heading;

namespace Mmrcps.Formats.Sheets;

/// <summary>Finds the columns that say, row by row, what a duration or a price counts.</summary>
internal static partial class UnitColumns
{
    private static readonly Heading[] Times =
        [Duration, OptionDuration, CrashDuration, Optimistic, Pessimistic, RemainingDuration];

    private static readonly Heading[] Prices = [FixedCost, CostPart, Total, OptionCost, CrashCost, UnitCost];

    public static void Attach(Table table, Remarks remarks)
    {
        foreach (var heading in table.Header.Cells.Where(cell => table.Meaning(cell.Column) == Unknown))
        {
            var (isNamed, before) = (UnitWord().IsMatch(heading.Text), table.Meaning(heading.Column - 1));
            if (isNamed || Times.Contains(before) || Prices.Contains(before))
                Attach(table, heading, isNamed, remarks);
        }
    }

    private static void Attach(Table table, Cell heading, bool isNamed, Remarks remarks)
    {
        var cells = table.Rows.Select(row => row[heading.Column])
            .Where(cell => !CellReader.IsUnset(cell) && !LumpSum().IsMatch(cell.Text))
            .DistinctBy(cell => cell.Text)
            .ToLookup(cell => IsUnit(cell, isNamed));
        var (units, before) = (cells[true].Select(cell => Unit.Parse(cell.Text)).ToList(), heading.Column - 1);
        var isRate = table.Kind == TableKind.Resources || table.Meaning(before) == UnitCost
            || RateWord().IsMatch(heading.Text) || units.Exists(unit => unit.Per is not null);
        var measured = (!isRate && units.Exists(unit => unit.Time is not null) ? Times : Prices)
            .SelectMany(table.Columns).ToList();

        // A bill of quantities measures some items in days and others in metres, and that is not their duration.
        var strays = table.Kind == TableKind.Activities ? cells[false].ToList() : [];
        if (units.Count == 0 || (strays.Count > 0 && !(isNamed && measured.Contains(before))))
            return;
        foreach (var cell in strays)
            remarks.Fault(cell.Location, $"{Wording.Quote(cell.Text)} is not a unit of time or money. Convert it.");
        foreach (var column in isRate && measured.Contains(before) ? [before] : measured)
            table.AddUnits(column, row => UnitIn(row[heading.Column], isRate));
        table.Claim(measured.Count > 0 ? heading.Column : 0);
    }

    private static Unit UnitIn(Cell cell, bool isRate) => Unit.Parse(cell.Text) switch
    {
        { Unknown: not null } => Unit.None,
        { Time: { } time } unit when isRate => unit with { Time = null, Per = time },
        var unit => unit,
    };

    // Under any other heading, 'H' may be a high priority and 'weekly' how often something is inspected.
    private static bool IsUnit(Cell cell, bool isNamed) =>
        !Numeral.IsIn(cell) && Unit.Parse(cell.Text) is { Unknown: null, IsPercent: false } unit && unit != Unit.None
        && (isNamed || unit.Currency is not null || (cell.Text.Length > 2 && !cell.Text.EndsWith("ly", true, null)));

    [GeneratedRegex(@"\b(units?|uom|currency|ccy|basis|per)\b|单位|币种", RegexOptions.IgnoreCase)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"\b(basis|per|rate)\b", RegexOptions.IgnoreCase)]
    private static partial Regex RateWord();

    [GeneratedRegex(@"^(lump[- ]?sum|l\.?s\.?|fixed( price)?|item|sum|total|one[- ]off)$", RegexOptions.IgnoreCase)]
    private static partial Regex LumpSum();
}
