using System.Globalization;
using System.Text;

namespace Mmrcps.Reports.Drawing;

/// <summary>Fits text into a chart. With no font to ask, widths are estimates that err on the wide side.</summary>
internal static class Lettering
{
    private const double FontSize = 12;

    /// <summary>Spells out the characters that XML forbids or that a terminal would obey.</summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var visible = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            visible.Append(rune.Value switch
            {
                '\t' or '\n' => rune.ToString(),
                < ' ' => ((char)('\u2400' + rune.Value)).ToString(),
                (>= 0x7F and <= 0x9F) or 0xFFFE or 0xFFFF => $"\\u{rune.Value:X4}",
                _ => rune.ToString(),
            });
        }

        return visible.ToString();
    }

    public static double Width(ReadOnlySpan<char> text)
    {
        var ems = 0.0;
        foreach (var character in text)
        {
            ems += character switch
            {
                ' ' or 'i' or 'j' or 'l' or 'I' or '.' or ',' or ':' or '\'' or '·' => 0.32,
                'f' or 'r' or 't' or '-' or '(' or ')' => 0.4,
                'm' or 'w' or 'M' or 'W' or '@' or '%' => 0.95,
                (>= 'A' and <= 'Z') or '<' or '>' or '=' or '+' or '&' => 0.76,
                >= '\u2000' when !char.IsSurrogate(character) => 1,
                _ => 0.63,
            };
        }

        return ems * FontSize;
    }

    /// <summary>The text, cut short with an ellipsis if it is wider than <paramref name="width"/>.</summary>
    public static string Fit(string text, double width) =>
        Width(text) <= width ? text : text[..Fitting(text, width - Width("…"))].TrimEnd() + "…";

    /// <summary>Breaks at spaces, or anywhere in a word that is wider than a line.</summary>
    public static List<string> Wrap(string text, double width)
    {
        var lines = new List<string>();
        for (var rest = text.AsSpan(); !rest.IsEmpty; rest = rest[lines[^1].Length..].TrimStart())
        {
            var length = Math.Max(Fitting(rest, width), StringInfo.GetNextTextElementLength(rest));
            var space = length < rest.Length ? rest[..(length + 1)].LastIndexOf(' ') : -1;
            lines.Add(rest[..(space > 0 ? space : length)].ToString());
        }

        return lines;
    }

    private static int Fitting(ReadOnlySpan<char> text, double width)
    {
        var length = 0;
        while (length < text.Length)
        {
            var letter = text.Slice(length, StringInfo.GetNextTextElementLength(text[length..]));
            if ((width -= Width(letter)) < 0)
            {
                break;
            }

            length += letter.Length;
        }

        return length;
    }
}
