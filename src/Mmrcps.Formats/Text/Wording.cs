using System.Globalization;
using System.Text;

namespace Mmrcps.Formats.Text;

/// <summary>Puts a file's own words into messages.</summary>
internal static class Wording
{
    private const int Longest = 60;

    /// <summary>In quotes, cut short, and with nothing that a terminal would act on.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("'");
        foreach (var rune in text.EnumerateRunes())
        {
            if (quoted.Length > Longest)
                return quoted.Append("…'").ToString();
            var hidden = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            quoted.Append(hidden ? $"\\u{rune.Value:x4}" : rune.ToString());
        }

        return quoted.Append('\'').ToString();
    }
}
