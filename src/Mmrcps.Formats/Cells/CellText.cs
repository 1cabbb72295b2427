using System.Buffers;
using System.Globalization;

namespace Mmrcps.Formats.Cells;

/// <summary>
/// How any text survives in a cell. An apostrophe keeps a spreadsheet from running it as a formula, and double
/// quotes keep a reader from trimming it or taking it for something else. Each is removed only where it would
/// have been added, so ordinary text with either reads as it is.
/// </summary>
internal static class CellText
{
    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠");
    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789.");

    public static string Trim(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsSpace(text[start]))
            start++;
        while (start < end && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static bool IsDash(string text) => text is "-" or "–" or "—" or "--";

    /// <summary>Full-width digits and signs, and typographic dashes and spaces, as their ASCII forms.</summary>
    public static string Narrow(string text) =>
        System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Narrow));

    /// <summary>A worksheet marks its cells as text, so only in CSV can text be taken for a formula.</summary>
    public static string Guard(string text, bool csv) =>
        IsGuarded(text) || (csv && text.Length > 0 && FormulaStarts.Contains(text[0])) ? $"'{text}" : text;

    public static string Unguard(string text) => IsGuarded(text) ? text[1..] : text;

    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    public static bool IsQuoted(string text) =>
        text is ['"', _, .., '"'] && !text[1..^1].Replace("\"\"", "").Contains('"');

    public static string Unquote(string text) => IsQuoted(text) ? text[1..^1].Replace("\"\"", "\"") : text;

    /// <summary>Many readers would take 1.234 for a thousand and more, so such a number is written 1.2340.</summary>
    public static string Number(double value) =>
        value.ToString(CultureInfo.InvariantCulture) is var text
            && text is [not '0', .., '.', _, _, _] and { Length: <= 7 }
            ? text + "0"
            : text;

    public static string Percent(double percent) => $"{Number(percent)}%";

    /// <summary>A name as a cell holds it.</summary>
    public static string FromName(string name) => NeedsQuotes(name) ? Quote(name) : name;

    public static string ToName(string text) => IsQuoted(text) && NeedsQuotes(text) ? Unquote(text) : text;

    private static bool NeedsQuotes(string name) =>
        Trim(name) != name || (IsQuoted(name) && NeedsQuotes(Unquote(name)));

    private static char Narrow(char c) => c switch
    {
        >= '！' and <= '～' => (char)(c - '！' + '!'),
        '−' or '–' or '—' => '-',
        '’' => '\'',
        _ => IsSpace(c) ? ' ' : c,
    };

    // People also type an apostrophe to keep the zeros of 007.
    private static bool IsGuarded(string text) =>
        text.StartsWith('\'') && text.AsSpan().TrimStart('\'') is [var first, ..] rest
        && (FormulaStarts.Contains(first) || !rest.ContainsAnyExcept(Numerals));

    private static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF';
}
