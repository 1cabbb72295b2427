namespace Mmrcps.Formats.Plans;

internal static class Ids
{
    private const int Longest = 240;

    /// <summary>
    /// Takes the wanted id, cut to length. If that is taken already, a number in brackets is added to it.
    /// </summary>
    public static string Unique(string wanted, HashSet<string> taken)
    {
        var stem = wanted.Length <= Longest ? wanted : string.Concat(wanted.EnumerateRunes().Take(Longest / 2));
        var id = stem;
        for (var number = 2; !taken.Add(id); number = Next(number, taken))
            id = $"{stem} ({number})";
        return id;
    }

    /// <summary>
    /// The next number to try after a stem. Counting on from the size of the set finds a free one at once, however many
    /// share the stem.
    /// </summary>
    public static int Next(int number, HashSet<string> taken) =>
        number < 9 ? number + 1 : Math.Max(number + 1, taken.Count);
}
