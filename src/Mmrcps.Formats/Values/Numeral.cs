using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>A number as people write it. <c>1,234</c> has two values, and <c>1,5</c> has only one.</summary>
/// <param name="WithPoint">Its value if the decimal mark is a point.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma.</param>
/// <param name="Kind">What its unit measures.</param>
/// <param name="Unit">A currency, or a unit of time in the plural.</param>
internal readonly partial record struct Numeral(
    double? WithPoint,
    double? WithComma,
    UnitKind Kind = UnitKind.None,
    string Unit = "")
{
    private const string Currency =
        @"[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|CNY|RMB|JPY|CHF|CAD|AUD|NZD|INR|SEK|NOK|DKK|PLN|CZK|BRL|MXN|ZAR|SGD|HKD|KRW|AED"
        + @"|kr\.?|zł|Kč|元|円";

    /// <summary>The decimal mark that it shows, if it can be read only one way.</summary>
    public DecimalMark? Mark => WithComma is null ? DecimalMark.Point : WithPoint is null ? DecimalMark.Comma : null;

    public static bool IsIn(Cell cell) => cell.Value is double || (cell.Value is null && Parse(cell.Text) is not null);

    public static Numeral? Parse(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var plain))
            return new Numeral(plain, plain);
        if (text is [.., '.', _] or [.., '.', _, _]
            && double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var price))
        {
            return new Numeral(price, null);
        }

        if (text.Length > 80 || Shape().Match(CellText.Narrow(text)) is not { Success: true } match)
            return null;

        var (groups, word) = (match.Groups, match.Groups["word"].Value);
        var (kind, unit) = groups["currency"].Success ? (UnitKind.Money, CurrencyOf(groups["currency"].Value))
            : word == "" ? (UnitKind.None, "")
            : word == "%" ? (UnitKind.Percent, word)
            : (UnitKind.Time, TimeUnit(word));
        if (unit is null || (kind == UnitKind.Money && word != "") || groups["sign"].Captures.Count > 1)
            return null;

        var sign = groups["sign"].Value is "-" or "(" ? "-" : "";
        // Moving the exponent makes 7% exactly the 0.07 that would be typed.
        var exponent = groups["exponent"].Success
            ? int.Parse(groups["exponent"].Value, CultureInfo.InvariantCulture)
            : 0;
        exponent -= kind == UnitKind.Percent ? 2 : 0;
        var digits = groups["digits"].Value;
        var swapped = string.Concat(digits.Select(c => c == ',' ? '.' : c == '.' ? ',' : c));
        var numeral = new Numeral(Value(digits), Value(swapped), kind, unit);
        return numeral is { WithPoint: null, WithComma: null } ? null : numeral;

        double? Value(string pointed) =>
            Grouped().IsMatch(pointed)
                ? double.Parse(
                    $"{sign}{string.Concat(pointed.Split(',', ' ', '\''))}e{exponent}",
                    CultureInfo.InvariantCulture)
                : null;
    }

    public static string? TimeUnit(string word) => word.ToLowerInvariant().TrimEnd('?', '.') switch
    {
        "d" or "dy" or "dys" or "day" or "days" or "wd" or "workdays" or "working day" or "working days" => "days",
        "天" or "日" or "工作日" => "days",
        "w" or "wk" or "wks" or "week" or "weeks" or "周" => "weeks",
        "h" or "hr" or "hrs" or "hour" or "hours" or "小时" => "hours",
        "min" or "mins" or "minute" or "minutes" => "minutes",
        "mo" or "mon" or "mons" or "month" or "months" => "months",
        "period" or "periods" => "",
        _ => null,
    };

    private static string CurrencyOf(string sign) => sign switch
    {
        "USD" or "US$" => "$",
        "EUR" => "€",
        "GBP" => "£",
        "CNY" or "RMB" or "JPY" or "元" or "円" or "￥" => "¥",
        _ => sign.TrimEnd('.'),
    };

    [GeneratedRegex(
        $$"""
        ^ (?<sign>[-+] | \((?=.*\)$))? \ * (?<currency>{{Currency}})? \ * (?<sign>-)?
        (?<digits>[.,]? [0-9] ([0-9.,'\ ]* [0-9])? [.,]?)
        ([eE] (?<exponent>[-+]? [0-9]{1,3}))? \ *
        ((?<currency>{{Currency}}) | (?<word>% | \p{L} [\p{L}\ ]* [.?]?))?
        (?<sign>-)? ((?<=^\(.*) \))? $
        """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();

    // Thousands come in threes, or in India in twos before the last three.
    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}

internal enum UnitKind
{
    None,
    Time,
    Money,
    Percent,
}
