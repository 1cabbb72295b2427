using System.Globalization;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Values;

/// <summary>A date as people write it. <c>03/04/2027</c> has two values, and <c>13/04/2027</c> has only one.</summary>
/// <param name="DayFirst">The day that it is if days come before months.</param>
/// <param name="MonthFirst">The day that it is if months come before days.</param>
/// <param name="HasShortYear">Whether it is all numbers and its year has two digits.</param>
internal readonly partial record struct WrittenDate(DateOnly? DayFirst, DateOnly? MonthFirst, bool HasShortYear = false)
{
    private static readonly DateTimeFormatInfo English = DateTimeFormatInfo.InvariantInfo;
    private static readonly Memo<WrittenDate?> Parsed = new(Read);

    /// <summary>The order that it shows, if it can be read only one way.</summary>
    public DateOrder? Order => (DayFirst, MonthFirst) switch
    {
        (not null, null) => DateOrder.Dmy,
        (null, not null) => DateOrder.Mdy,
        _ => null,
    };

    /// <summary>Null if the text is not shaped like a date. A day that does not exist has neither value.</summary>
    public static WrittenDate? Parse(string text) =>
        text.Length is >= 6 and <= 80 && text.Any(char.IsDigit) ? Parsed[text] : null;

    private static WrittenDate? Read(string text)
    {
        text = TimeOfDay().Replace(CellText.Narrow(Unmarked(text)), "");
        var words = Part().Matches(text).Select(match => match.Groups["part"].Value).ToArray();
        var weekday = words.Select(word => Position(word, English.DayNames)).DefaultIfEmpty().Max() - 1;
        var parts = words
            .Where(part => Position(part, English.DayNames) == 0 && part is not ("of" or "年" or "月" or "日"))
            .ToArray();
        if (parts is [var first, _, _, _] && OtherWeekday().IsMatch(first))
            parts = parts[1..];
        if (parts is not [var a, var b, var c])
            return null;

        return (Month(a), Month(b)) switch
        {
            (0, 0) when !parts.All(IsNumber) => null,
            (0, 0) when a.Length == 4 => Either(Day(a, Number(b), c)),
            (0, 0) when c.Length is 2 or 4 && b.Length <= 2 =>
                new WrittenDate(Day(c, Number(b), a), Day(c, Number(a), b), HasShortYear: c.Length == 2)
                    .On(weekday),
            (0, > 0 and var month) => Either(a.Length == 4 ? Day(a, month, c) : Day(c, month, a)),
            ( > 0 and var month, 0) => Either(Day(c, month, b)),
            _ => null,
        };
    }

    /// <summary>The minutes past midnight that a date's text gives, if it gives any.</summary>
    public static int? Minutes(string text) =>
        TimeOfDay().Match(CellText.Narrow(Unmarked(text))) is { Success: true, Groups: var time }
            ? Number(time["minute"].Value) + (60 * (time["half"].Value.ToUpperInvariant() switch
            {
                "AM" => Number(time["hour"].Value) % 12,
                "PM" => (Number(time["hour"].Value) % 12) + 12,
                _ => Number(time["hour"].Value),
            }))
            : null;

    /// <summary>The place, from 1, of the name that a word is short for. It is 0 if there is none.</summary>
    public static int Position(string word, string[] names, int shortest = 3) => word.Length < shortest ? 0
        : Array.FindIndex(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)) + 1;

    // Primavera marks an actual date with an A, and a constrained one with a star.
    private static string Unmarked(string text) => text is [.., ' ', 'A'] ? text[..^2] : text.TrimEnd('*');

    // In "Mon 3/1/27", the day of the week may settle the order.
    private WrittenDate On(int weekday) =>
        ((int?)DayFirst?.DayOfWeek == weekday, (int?)MonthFirst?.DayOfWeek == weekday) switch
        {
            (true, false) => this with { MonthFirst = null },
            (false, true) => this with { DayFirst = null },
            _ => this,
        };

    private static WrittenDate Either(DateOnly? day) => new(day, day);

    private static int Month(string word) => Position(word, English.MonthNames);

    private static bool IsNumber(string part) => char.IsAsciiDigit(part[0]);

    private static int Number(string part) => part.Length <= 4 && IsNumber(part) ? int.Parse(part, English) : 0;

    private static DateOnly? Day(string yearText, int month, string dayText)
    {
        var year = yearText.Length switch
        {
            2 when IsNumber(yearText) => 2000 + Number(yearText),
            4 => Number(yearText),
            _ => 0,
        };
        var day = Number(dayText);
        return year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    [GeneratedRegex(
        @"[T ](?<hour>\d{1,2}):(?<minute>\d\d)(:\d\d(\.\d+)?)? *(?<half>[AP]M)? *(Z|UTC|[-+]\d\d(:?\d\d)?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeOfDay();

    // As MS Project shows them in German, French and Spanish.
    [GeneratedRegex("^(?i:mo|di|mi|do|fr|sa|so|lun|mar|mer|mié|jeu|jue|ven|vie|sam|sáb|dim|dom)$")]
    private static partial Regex OtherWeekday();

    [GeneratedRegex(@"(?<part>[0-9]+)(st|nd|rd|th)?|(?<part>\p{L}+)")]
    private static partial Regex Part();
}
