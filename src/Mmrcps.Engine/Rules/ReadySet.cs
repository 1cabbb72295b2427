namespace Mmrcps.Engine.Rules;

/// <summary>The unscheduled activities whose successors are all complete. Those with a mode that fits make up E.</summary>
internal sealed class ReadySet(Network network, Priorities priorities)
{
    private readonly int[] members = new int[network.Count];
    private readonly int[] positions = new int[network.Count];
    private int count;

    public ReadOnlySpan<int> Members => members.AsSpan(0, count);

    public void Clear() => count = 0;

    public void Add(int j)
    {
        positions[j] = count;
        members[count++] = j;
    }

    public void Remove(int j)
    {
        var last = members[--count];
        members[positions[j]] = last;
        positions[last] = positions[j];
    }

    /// <summary>The eligible activity of highest rank.</summary>
    public Rank Best()
    {
        var best = Rank.None;
        foreach (var j in Members)
        {
            if (priorities.RankOf(j) is var rank && rank.Beats(best))
            {
                best = rank;
            }
        }

        return best;
    }
}
