namespace Mmrcps.Planning.Requests;

/// <summary>
/// Finds the id that was probably meant. All its searches share one budget, so that bad input stays cheap.
/// </summary>
internal sealed class NearestMatch
{
    private long stepsLeft = 30_000_000;

    public string? Find(string id, IEnumerable<string> known)
    {
        if (id.Length > Limits.IdLength)
        {
            return null;
        }

        // Distances count in half edits, because a change of letter case is only half a mistake.
        var (best, least) = ((string?)null, Math.Max(4, id.Length) + 1);
        foreach (var candidate in known.TakeWhile(_ => --stepsLeft > 0))
        {
            if (candidate.Trim().Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return candidate;
            }

            if (candidate.Length > 0 && 2 * Math.Abs(candidate.Length - id.Length) < least)
            {
                stepsLeft -= id.Length * candidate.Length;
                var distance = Distance(id, candidate);
                if (distance < least && distance < 2 * Math.Max(id.Length, candidate.Length))
                {
                    (best, least) = (candidate, distance);
                }
            }
        }

        return best;
    }

    /// <summary>The edit distance, in which swapping two neighbours is one edit.</summary>
    private static int Distance(string a, string b)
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
