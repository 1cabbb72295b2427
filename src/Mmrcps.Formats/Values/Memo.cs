using System.Collections.Concurrent;

namespace Mmrcps.Formats.Values;

/// <summary>Parses each distinct text once. A sheet repeats a few units and headings on many rows.</summary>
internal sealed class Memo<T>(Func<string, T> parse)
{
    // One serves every file that a server reads, so it must stay small.
    private const int MostTexts = 4096;
    private const int LongestText = 100;

    private ConcurrentDictionary<string, T> known = new();
    private int count;

    public T this[string text]
    {
        get
        {
            if (text.Length > LongestText)
                return parse(text);
            if (known.TryGetValue(text, out var value))
                return value;
            if (Interlocked.Increment(ref count) % MostTexts == 0)
                known = new();
            return known[text] = parse(text);
        }
    }
}
