using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.V1;

namespace Mmrcps.Formats.Values;

/// <summary>How far a duration may vary, as people write it: <c>±10%</c>, <c>90% to 130%</c>, <c>none</c>.</summary>
internal static partial class RangeText
{
    private const string End = @"[-+]?\d+([.,]\d+)?(e-\d+)?\s*%?(\s*(under|over))?";

    public static bool IsCertain(Cell cell) =>
        cell.Text.ToLowerInvariant() is "none" or "certain" or "fixed" or "firm" or "0";

    public static double[] Factors(Uncertainty range) =>
        [range.HasLowFactor ? range.LowFactor : 1, range.HasHighFactor ? range.HighFactor : 1];

    /// <summary>Writes a range, in percent if that reads back the same.</summary>
    public static string? Write(Uncertainty? range) => range is null ? null : Factors(range) switch
    {
        [1, 1] => "none",
        var ends when Array.TrueForAll(ends, factor => Math.Round(factor, 4) == factor) =>
            string.Join(" to ", ends.Select(factor => CellText.Percent(NumberReader.Tidy(100 * factor)))),
        var ends => string.Join(" to ", ends.Select(factor => factor.ToString("R", CultureInfo.InvariantCulture))),
    };

    /// <summary>A number such as 0.3 or 30%.</summary>
    public static double Share(Quantity entry, CellReader reader) =>
        reader.Numbers.Read(entry) is (var value, { Time: null, Currency: null, Per: null } unit)
            ? (unit.IsPercent ? NumberReader.Tidy(value / 100) : value)
            : reader.Numbers.WrongUnit(entry);

    /// <summary>One end of a range: a multiple such as 0.9 or 90%, or a change such as -10% or +30%.</summary>
    public static double Factor(Quantity entry, CellReader reader)
    {
        var (value, unit) = reader.Numbers.Read(entry);
        if (unit is not { Time: null, Currency: null, Per: null })
        {
            reader.Numbers.WrongUnit(entry);
            return 1;
        }

        if (!unit.IsPercent)
            return value;
        var isChange = value < 0 || entry.Cell.Text[0] == '+';
        return NumberReader.Tidy((isChange ? 1 : 0) + (value / 100));
    }

    public static (double? Low, double? High) Read(Quantity entry, CellReader reader)
    {
        var text = CellText.Narrow(entry.Cell.Text).ToLowerInvariant();
        if (IsCertain(entry.Cell))
            return (1, 1);
        if (TwoEnds().Match(text) is { Success: true, Groups: var ends }
            && (Multiple(ends["low"].Value), Multiple(ends["high"].Value)) is ( >= 0 and <= 1, >= 1 and <= 100) range)
            return range;
        if (EitherWay().Match(text) is { Success: true, Groups: var way } && (text[^1] == '%' || entry.Unit.IsPercent)
            && Multiple($"{way["share"].Value}%") is <= 1 and var share)
            return (NumberReader.Tidy(1 - share), NumberReader.Tidy(1 + share));

        reader.Remarks.Refuse(entry.Cell, "is not a range. Write one such as '±10%', '90% to 130%' or 'none'.");
        return (null, null);
    }

    /// <summary>A multiple such as 0.9 or 90%, or a change such as -10% or 10% under.</summary>
    private static double Multiple(string text)
    {
        var figure = double.Parse(Figure().Match(text).Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var share = text.Contains('%') ? NumberReader.Tidy(figure / 100) : figure;
        var isUnder = text[0] == '-' || text.EndsWith("under", StringComparison.Ordinal);
        var isOver = text[0] == '+' || text.EndsWith("over", StringComparison.Ordinal);
        if (!isUnder && !isOver)
            return share;

        // A change must be a percentage. Any other gives a value that no range accepts.
        return text.Contains('%') ? NumberReader.Tidy(isUnder ? 1 - share : 1 + share) : double.NaN;
    }

    [GeneratedRegex($@"^(?<low>{End})\s*(to|/|\.\.|…|–|-|;)\s*(?<high>{End})$", RegexOptions.ECMAScript)]
    private static partial Regex TwoEnds();

    [GeneratedRegex(@"^(±|\+/?-)?\s*(?<share>\d+([.,]\d+)?)\s*%?$", RegexOptions.ECMAScript)]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"\d+([.,]\d+)?(e-\d+)?", RegexOptions.ECMAScript)]
    private static partial Regex Figure();
}
