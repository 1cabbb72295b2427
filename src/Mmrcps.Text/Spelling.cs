namespace Mmrcps.Text;

/// <summary>Tells a misspelt word from one that means something else.</summary>
internal static class Spelling
{
    private const int Longest = 60;

    /// <summary>The choice that <paramref name="word"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices)
    {
        // One slip is allowed for every four letters, up to three.
        var allowed = word.Length < 3 ? 0 : Math.Clamp(word.Length / 4, 1, 3);
        return choices.Where(choice => Math.Abs(choice.Length - word.Length) <= allowed && choice.Length <= Longest)
            .Select(choice => (Choice: choice, Slips: Distance(word.ToUpperInvariant(), choice.ToUpperInvariant()) / 2))
            .Where(match => match.Slips <= allowed)
            .OrderBy(match => match.Slips)
            .FirstOrDefault().Choice;
    }

    /// <summary>A sentence to add to a fault, with a space before it. It is empty if no choice is close.</summary>
    public static string Hint(string word, IEnumerable<string> choices) =>
        Nearest(word, choices) is { } meant ? $" Did you mean {Wording.Quote(meant)}?" : "";

    /// <summary>
    /// The edit distance of two short texts, in half edits, because a change of letter case is only half a mistake.
    /// Swapping two neighbours is one edit.
    /// </summary>
    public static int Distance(string a, string b)
    {
        Span<int> older = stackalloc int[b.Length + 1];
        Span<int> last = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (var k = 0; k <= b.Length; k++)
        {
            row[k] = 2 * k;
        }

        for (var i = 1; i <= a.Length; i++)
        {
            last.CopyTo(older);
            row.CopyTo(last);
            row[0] = 2 * i;
            for (var k = 1; k <= b.Length; k++)
            {
                var change = a[i - 1] == b[k - 1] ? 0
                    : char.ToUpperInvariant(a[i - 1]) == char.ToUpperInvariant(b[k - 1]) ? 1
                    : 2;
                row[k] = Math.Min(last[k - 1] + change, Math.Min(last[k], row[k - 1]) + 2);
                if (i > 1 && k > 1 && a[i - 1] == b[k - 2] && a[i - 2] == b[k - 1])
                {
                    row[k] = Math.Min(row[k], older[k - 2] + 2);
                }
            }
        }

        return row[b.Length];
    }
}
