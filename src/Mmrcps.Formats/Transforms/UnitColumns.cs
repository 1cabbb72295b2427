using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Columns;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Transforms;

/// <summary>Gives each column of times or prices the unit that another column states for it.</summary>
internal static partial class UnitColumns
{
    private static readonly Heading[] Times =
    [
        Heading.Duration, Heading.OptionDuration, Heading.CrashDuration, Heading.CrashLimit, Heading.Optimistic,
        Heading.Pessimistic, Heading.RemainingDuration,
    ];

    private static readonly Heading[] Prices =
    [
        Heading.FixedCost, Heading.CostPart, Heading.Total, Heading.OptionCost, Heading.CrashCost, Heading.UnitCost,
        Heading.MobilisationCost, Heading.IdleCost,
    ];

    public static void Apply(Table table, Remarks remarks)
    {
        // Other times count what the durations do, unless they say not.
        var others = table.Columns.Where(column => column.Heading.Is(Times.AsSpan(2..)));
        foreach (var column in others.Where(column => column.Unit is { Time: null, IsPercent: false }))
            column.Unit = table.KeyColumn?.Unit ?? column.Unit;

        // A column such as 'Unit' or 'Currency' says it row by row.
        foreach (var column in table.Columns.Where(column => column.Heading == Heading.Unknown && column.Text != ""))
        {
            var before = table.Columns.FirstOrDefault(other => other.Index > 0 && other.Index == column.Index - 1);
            var isNamed = UnitWord().IsMatch(string.Join(' ', HeadingWords.Split(column.Text)));
            if (isNamed || before?.Heading.Is([.. Times, .. Prices]) is true)
                Attach(table, column, before, isNamed, remarks);
        }
    }

    private static void Attach(Table table, TableColumn column, TableColumn? before, bool isNamed, Remarks remarks)
    {
        var cells = table.Cells(column).DistinctBy(cell => cell.Text).Where(cell => !LumpSum().IsMatch(cell.Text))
            .ToLookup(cell => IsUnit(cell, isNamed));
        var units = cells[true].Select(cell => Unit.Parse(cell.Text)).ToList();
        var isRate = table.Kind == TableKind.Resources || before?.Heading == Heading.UnitCost
            || RateWord().IsMatch(column.Text) || units.Exists(unit => unit.Per is not null);
        var measured = (!isRate && units.Exists(unit => unit.Time is not null) ? Times : Prices).SelectMany(table.All)
            .ToList();
        var isBeside = before is not null && measured.Contains(before);

        // A bill of quantities measures some items in days and others in metres, and that is not their duration.
        var strays = table.Kind == TableKind.Activities ? cells[false].ToList() : [];
        if (units.Count == 0 || (strays.Count > 0 && !(isNamed && isBeside)))
            return;
        foreach (var cell in strays)
            remarks.Fault(cell.Location, $"{Wording.Quote(cell.Text)} is not a unit of time or money. Convert it.");
        foreach (var target in isRate && isBeside ? [before!] : measured)
        {
            var earlier = target.UnitIn;
            target.UnitIn = row => UnitIn(row[column.Index], isRate).Over(earlier?.Invoke(row) ?? Unit.None);
        }

        column.IsRead = measured.Count > 0;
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
