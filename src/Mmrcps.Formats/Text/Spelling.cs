namespace Mmrcps.Formats.Text;

/// <summary>Tells a misspelt field or heading from one that means something else.</summary>
internal static class Spelling
{
    private const int Longest = 60;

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
