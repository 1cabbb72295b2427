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

    /// <summary>In percent if that reads back the same.</summary>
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
            : reader.Numbers.Misfit(entry);

    public static double Factor(Quantity entry, CellReader reader)
    {
        var (value, unit) = reader.Numbers.Read(entry);
        return unit is not { Time: null, Currency: null, Per: null } ? 1 + reader.Numbers.Misfit(entry)
            : !unit.IsPercent ? value
            : NumberReader.Tidy((value < 0 || entry.Cell.Text[0] == '+' ? 1 : 0) + (value / 100));
    }

    public static (double? Low, double? High) Read(Quantity entry, CellReader reader)
    {
        var text = CellText.Narrow(entry.Cell.Text).ToString().ToLowerInvariant().Replace('−', '-');
        if (IsCertain(entry.Cell))
            return (1, 1);
        if (TwoEnds().Match(text) is { Success: true, Groups: var ends }
            && (Multiple(ends["low"].Value), Multiple(ends["high"].Value)) is ( >= 0 and <= 1, >= 1 and <= 100) range)
            return range;
        if (EitherWay().Match(text) is { Success: true, Groups: var way } && (text[^1] == '%' || entry.Unit.IsPercent)
            && Multiple($"{way["share"].Value}%") is <= 1 and var share)
            return (NumberReader.Tidy(1 - share), NumberReader.Tidy(1 + share));

        reader.Numbers.Fault(entry.Cell, "is not a range. Write one such as '±10%', '90% to 130%' or 'none'.");
        return (null, null);
    }

    /// <summary>A multiple such as 0.9 or 90%, or a change such as -10% or 10% under.</summary>
    private static double Multiple(string text)
    {
        var figure = double.Parse(Figure().Match(text).Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        var sign = text[0] == '-' || text.EndsWith("under", StringComparison.Ordinal) ? -1
            : text[0] == '+' || text.EndsWith("over", StringComparison.Ordinal) ? 1
            : 0;
        var share = text.Contains('%') ? NumberReader.Tidy(figure / 100) : figure;
        return sign == 0 ? share : text.Contains('%') ? NumberReader.Tidy(1 + (sign * share)) : double.NaN;
    }

    [GeneratedRegex($@"^(?<low>{End})\s*(to|/|\.\.|…|–|-|;)\s*(?<high>{End})$", RegexOptions.ECMAScript)]
    private static partial Regex TwoEnds();

    [GeneratedRegex(@"^(±|\+/?-)?\s*(?<share>\d+([.,]\d+)?)\s*%?$", RegexOptions.ECMAScript)]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"\d+([.,]\d+)?(e-\d+)?", RegexOptions.ECMAScript)]
    private static partial Regex Figure();
}
