using System.Globalization;
using System.Text;
using Mmrcps.Text;
using Wcwidth;

namespace Mmrcps.Cli.Terminal;

/// <summary>Measures text as a terminal shows it: a Chinese character takes two columns, and an accent none.</summary>
internal static class TextWidth
{
    public static int Of(string text)
    {
        text = Wording.Inert(text);
        return Ascii.IsValid(text) ? text.Length : Graphemes(text).Sum(OfGrapheme);
    }

    /// <summary>Cuts text that is too wide, and marks the cut.</summary>
    public static string Cut(string text, int width)
    {
        var room = width - 1;
        return Of(text) <= width
            ? text
            : $"{string.Concat(Graphemes(Wording.Inert(text)).TakeWhile(g => (room -= OfGrapheme(g)) >= 0))}…";
    }

    public static string Pad(string text, int width, bool toRight = false)
    {
        var blank = new string(' ', Math.Max(0, width - Of(text)));
        return toRight ? blank + text : text + blank;
    }

    private static IEnumerable<string> Graphemes(string text)
    {
        for (var at = 0; at < text.Length; at += StringInfo.GetNextTextElementLength(text, at))
        {
            yield return StringInfo.GetNextTextElement(text, at);
        }
    }

    /// <summary>
    /// The first case is a shortcut for common characters. U+FE0F makes an emoji of the one before it.
    /// </summary>
    private static int OfGrapheme(string grapheme) => grapheme switch
    {
        [< '\u0300' or '…' or '→' or '–'] => 1,
        [_, '\ufe0f', ..] => 2,
        _ => Math.Min(2, grapheme.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value)))),
    };
}
