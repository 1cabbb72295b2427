using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>A number as people write it. <c>1,234</c> has two values, and <c>1,5</c> has only one.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma.</param>
/// <param name="Unit">What the cell says that it counts.</param>
internal readonly partial record struct Numeral(double? WithPoint, double? WithComma, Unit Unit)
{
    private static readonly Memo<Numeral?> Parsed = new(Read);

    /// <summary>The decimal mark that it shows, if it can be read only one way.</summary>
    public DecimalMark? Mark => WithComma is null ? DecimalMark.Point : WithPoint is null ? DecimalMark.Comma : null;

    public static bool IsIn(Cell cell) => cell.Value is double || (cell.Value is null && Parse(cell.Text) is not null);

    /// <summary>Whether a cell is blank, or shows nothing as accounting formats do: <c>$ -</c>.</summary>
    public static bool IsNothing(Cell cell) =>
        cell.IsBlank
        || (cell.Value is null && cell.Text.Count('-') == 1 && !cell.Text.Any(char.IsDigit)
            && Parse(cell.Text.Replace('-', '0')) is { Unit.Currency: not null });

    public static bool IsUnlimited(Cell cell) =>
        cell.Text.ToLowerInvariant() is "unlimited" or "unlimited (%)" or "no limit" or "∞";

    /// <summary>A cell's likeliest value, to judge the shape of a table by. It is 0 if there is none.</summary>
    public static double Roughly(Cell cell) =>
        cell.Value as double? ?? (Parse(cell.Text) is { } number ? number.WithPoint ?? number.WithComma : 0) ?? 0;

    public static Numeral? Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
            return new Numeral(plain, plain, Unit.None);
        if (text is [.., '.', _] or [.., '.', _, _]
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var price))
        {
            return new Numeral(price, null, Unit.None);
        }

        return text.Length <= 80 && text.Any(char.IsDigit) ? Parsed[text] : null;
    }

    private static Numeral? Read(string text)
    {
        if (Shape().Match(IsoDuration().Replace(CellText.Narrow(text), "$1 $2")) is not { Success: true } match)
            return null;

        var groups = match.Groups;
        var unit = groups["unit"].Success ? Unit.Parse($"{groups["currency"]} {groups["unit"]}")
            : groups["currency"].Success ? Unit.None with { Currency = Unit.CurrencyOf(groups["currency"].Value) }
            : Unit.None;
        if (unit.Unknown is not null || (groups["unit"].Success && unit == Unit.None)
            || groups["sign"].Captures.Count > 1)
            return null;

        var sign = groups["sign"].Value is "-" or "(" ? "-" : "";
        var exponent = groups["exponent"].Success ? groups["exponent"].Value : "0";
        var digits = groups["digits"].Value;
        var swapped = string.Concat(digits.Select(c => c == ',' ? '.' : c == '.' ? ',' : c));
        var numeral = new Numeral(Value(digits), Value(swapped), unit);
        return numeral is { WithPoint: null, WithComma: null } ? null : numeral;

        double? Value(string pointed) =>
            Grouped().IsMatch(pointed)
                ? double.Parse(
                    $"{sign}{string.Concat(pointed.Split(',', ' ', '\''))}e{exponent}",
                    CultureInfo.InvariantCulture)
                : null;
    }

    [GeneratedRegex(
        $$"""
        ^ (?<sign>[-+] | \((?=.*\)$))? \ * (?<currency>{{Unit.Currencies}})? \ * (?<sign>-)?
        (?<digits>[.,]? [0-9] ([0-9.,'\ ]* [0-9])? [.,]?)
        ([eE] (?<exponent>[-+]? [0-9]{1,3}))? \ *
        (?<unit>[%/\p{L}\p{Sc}] [%/.\p{L}\p{Sc}\ ]* \??)?
        (?<sign>-)? ((?<=^\(.*) \))? $
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    // P3D, P2W and PT8H.
    [GeneratedRegex("^P(?:T(?=[0-9]+H))?([0-9]+)([DWH])(?:0M0S)?$")]
    private static partial Regex IsoDuration();

    // Thousands come in threes, or in India in twos before the last three.
    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
