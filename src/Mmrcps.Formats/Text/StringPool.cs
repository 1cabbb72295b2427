namespace Mmrcps.Formats.Text;

/// <summary>Keeps one copy of each text. A large file repeats its ids and small numbers over and over.</summary>
internal sealed class StringPool
{
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> known =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public string Get(ReadOnlySpan<char> text)
    {
        if (!known.TryGetValue(text, out var copy))
            known.Set.Add(copy = text.ToString());
        return copy;
    }
}
