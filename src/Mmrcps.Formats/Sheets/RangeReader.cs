using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Tables;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Reads how far durations may vary: as a range, as two factors, or as three estimates.</summary>
internal sealed partial class RangeReader(CellReader reader)
{
    public static readonly Heading[] Columns =
        [Heading.Uncertainty, Heading.LowFactor, Heading.HighFactor, Heading.Optimistic, Heading.Pessimistic];

    private const string Share = @"[-+]?\d+([.,]\d+)?(e-\d+)?\s*%?(\s*(under|over))?";

    public static bool IsCertain(Cell cell) =>
        cell.Text.ToLowerInvariant() is "none" or "certain" or "fixed" or "firm" or "0";

    /// <summary>Null if none of the three is given.</summary>
    public Uncertainty? Read(Quantity? range, Quantity? low, Quantity? high)
    {
        var (least, most) = range is { } both && !CellReader.IsUnset(both.Cell) ? Range(both) : (null, null);
        return Of(Either(least, low, Factor), Either(most, high, Factor));
    }

    /// <summary>The range that a row gives a mode, if it gives one.</summary>
    public Uncertainty? Read(Table table, Row row, int duration, WeekLength week)
    {
        var stated =
            Read(table[row, Heading.Uncertainty], table[row, Heading.LowFactor], table[row, Heading.HighFactor]);
        return Of(
            Either(stated is { HasLowFactor: true } ? stated.LowFactor : null, table[row, Heading.Optimistic], Low),
            Either(stated is { HasHighFactor: true } ? stated.HighFactor : null, table[row, Heading.Pessimistic], High))
            ?? stated;

        double Low(Quantity entry) => Estimate(entry) is >= 0 and <= 1 and var factor
            ? factor
            : 1 + reader.Numbers.Fault(entry.Cell, "is optimistic, so it must be from 0 to the most likely duration.");

        double High(Quantity entry) => Estimate(entry) is >= 1 and <= 100 and var factor
            ? factor
            : 1 + reader.Numbers.Fault(
                entry.Cell, "is pessimistic, so it must be from 1 to 100 times the most likely duration.");

        double Estimate(Quantity entry)
        {
            if (reader.Numbers.Read(entry).Unit.IsPercent)
                return Factor(entry);
            var unit = entry.Unit.Time is null ? table.UnitOf(table.KeyColumn) : entry.Unit;
            var periods = reader.Times.Length(entry with { Unit = unit }, week).Periods;
            return Math.Abs(periods - duration) < 1e-6 ? 1 : periods / duration;
        }
    }

    public double Correlation(Quantity entry) =>
        reader.Numbers.Read(entry) is (var value, { Time: null, Currency: null, Per: null } unit)
            ? (unit.IsPercent ? NumberReader.Tidy(value / 100) : value)
            : reader.Numbers.Misfit(entry);

    // A factor of 1 is what an unset one means.
    private static Uncertainty? Of(double? low, double? high)
    {
        var range = new Uncertainty();
        if (low is { } least and not 1)
            range.LowFactor = least;
        if (high is { } most and not 1)
            range.HighFactor = most;
        return (low ?? high) is null ? null : range;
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

    private double? Either(double? known, Quantity? entry, Func<Quantity, double> read)
    {
        if (entry is not { } given || CellReader.IsUnset(given.Cell))
            return known;
        if (known is not null)
            reader.Numbers.Fault(given.Cell, "gives the range a second time. Keep one.");
        return read(given);
    }

    private double Factor(Quantity entry)
    {
        var (value, unit) = reader.Numbers.Read(entry);
        return unit is not { Time: null, Currency: null, Per: null } ? 1 + reader.Numbers.Misfit(entry)
            : !unit.IsPercent ? value
            : NumberReader.Tidy((value < 0 || entry.Cell.Text[0] == '+' ? 1 : 0) + (value / 100));
    }

    private (double? Low, double? High) Range(Quantity entry)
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

    [GeneratedRegex($@"^(?<low>{Share})\s*(to|/|\.\.|…|–|-|;)\s*(?<high>{Share})$", RegexOptions.ECMAScript)]
    private static partial Regex TwoEnds();

    [GeneratedRegex(@"^(±|\+/?-)?\s*(?<share>\d+([.,]\d+)?)\s*%?$", RegexOptions.ECMAScript)]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"\d+([.,]\d+)?(e-\d+)?", RegexOptions.ECMAScript)]
    private static partial Regex Figure();
}
