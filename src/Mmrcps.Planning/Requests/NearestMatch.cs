using Mmrcps.Text;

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
                var distance = Spelling.Distance(id, candidate);
                if (distance < least && distance < 2 * Math.Max(id.Length, candidate.Length))
                {
                    (best, least) = (candidate, distance);
                }
            }
        }

        return best;
    }
}
