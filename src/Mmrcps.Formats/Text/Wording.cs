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

    /// <summary>The choice that <paramref name="word"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        var allowed = word.Length < 3 ? 0 : Math.Clamp(word.Length / 4, 1, 3);
        return choices.Where(choice => Math.Abs(choice.Length - word.Length) <= allowed && choice.Length <= Longest)
            .Select(choice => (Choice: choice, Slips: Slips(word.ToUpperInvariant(), choice.ToUpperInvariant())))
            .Where(match => match.Slips <= allowed)
            .OrderBy(match => match.Slips)
            .FirstOrDefault().Choice;
    }

    // Letters added, dropped, changed or swapped with a neighbour.
    private static int Slips(string a, string b)
    {
        var slips = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1,
                    slips[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
            }
        }

        return slips[a.Length, b.Length];
    }
}
