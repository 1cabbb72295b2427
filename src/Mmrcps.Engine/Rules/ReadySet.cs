namespace Mmrcps.Engine.Rules;

/// <summary>
/// The unscheduled activities whose successors are all complete. Those with a mode that fits make up E. A few are
/// ranked one by one, and many through an index, which is built when it is first needed.
/// </summary>
internal sealed class ReadySet(RuleInputs inputs, Priorities priorities, int[] free, CancellationToken cancellation)
{
    // The index is taken up at one size and put down at a smaller one, so that it is not switched at every step.
    private const int IndexFrom = 64;
    private const int IndexUntil = 16;

    private readonly int[] members = new int[inputs.Instance.Count];
    private readonly int[] positions = new int[inputs.Instance.Count];
    private int count;
    private RankIndex? built;

    // Set while it holds every member.
    private RankIndex? index;

    public ReadOnlySpan<int> Members => new(members, 0, count);

    public void Clear()
    {
        built?.Clear();
        (index, count) = (null, 0);
    }

    public void Add(int j)
    {
        positions[j] = count;
        members[count++] = j;
        if (index is not null || count == IndexFrom)
        {
            Index(j);
        }
    }

    public void Remove(int j)
    {
        var last = members[--count];
        members[positions[j]] = last;
        positions[last] = positions[j];
        index?.Remove(j);
        if (index is not null && count == IndexUntil)
        {
            foreach (var member in Members)
            {
                index.Remove(member);
            }

            index = null;
        }
    }

    /// <summary>The eligible activity of highest rank.</summary>
    public Rank Best()
    {
        if (index is not null)
        {
            return index.Best();
        }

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

    private void Index(int newest)
    {
        cancellation.ThrowIfCancellationRequested();
        var missing = index is null ? Members : [newest];
        index ??= built ??= new(inputs, priorities, free, cancellation);
        foreach (var j in missing)
        {
            index.Add(j);
        }
    }
}
