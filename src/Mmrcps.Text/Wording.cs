using System.Globalization;
using System.Text;

namespace Mmrcps.Text;

/// <summary>Small pieces of the sentences that people read.</summary>
internal static class Wording
{
    private const int QuoteLength = 80;

    /// <summary>
    /// A user's text within a sentence: quoted and cut short. Invisible characters are spelt out too, since one of them
    /// is often what is wrong.
    /// </summary>
    public static string Quote(string text)
    {
        var shown = text.EnumerateRunes().Take(QuoteLength + 1).Select((rune, i) => i == QuoteLength ? "…"
            : Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format ? $"\\u{rune.Value:x4}"
            : rune.ToString());
        return $"'{Inert(string.Concat(shown))}'";
    }

    /// <summary>
    /// Spells out whatever a terminal or a log would obey: escapes, line breaks and changes of direction.
    /// </summary>
    public static string Inert(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? string.Concat(text.Select(c => IsActive(c) ? $"\\u{(int)c:x4}" : c.ToString()))
        : text;

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Gives "a, b and c", or "a, b and 7 more" past <paramref name="most"/> items.</summary>
    public static string List<T>(
        IReadOnlyCollection<T> items, Func<T, string> describe, int most = 8, string conjunction = "and")
    {
        var words = items.Take(most).Select(describe).ToList();
        if (items.Count > most)
        {
            words.Add($"{items.Count - most:N0} more");
        }

        return words.Count < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} {conjunction} {words[^1]}";
    }

    /// <summary>Gives "a → b → c". A long chain keeps its ends.</summary>
    public static string Chain<T>(IReadOnlyList<T> items, Func<T, string> describe, int most)
    {
        var words = items.Count <= most
            ? items.Select(describe)
            : [.. items.Take(most - 2).Select(describe), $"({items.Count - most + 1:N0} more)", describe(items[^1])];
        return string.Join(" → ", words);
    }

    public static string Iso(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    private static bool IsActive(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
