using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Search.Genetic;

/// <summary>The genetic search's individuals, shortest first. Among equals the newest is first.</summary>
internal sealed class Population
{
    private readonly List<Individual> members = [];

    public int Count => members.Count;

    public Individual this[int rank] => members[rank];

    public void Add(Individual individual)
    {
        var rank = 0;
        while (rank < members.Count && members[rank].Makespan < individual.Makespan)
        {
            rank++;
        }

        members.Insert(rank, individual);
    }

    public void KeepBest(int count) => members.RemoveRange(count, members.Count - count);

    /// <summary>
    /// Lets a child take the place of the nearest member within a spacing, or else of the worst. It is refused if a
    /// better member is that near, so that one family cannot take over. Returns whichever is left out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Individual Offer(Individual child, int spacing)
    {
        var (rank, least) = (members.Count - 1, spacing);
        if (child.Makespan > members[rank].Makespan)
        {
            return child;
        }

        for (var i = 0; i < members.Count; i++)
        {
            var distance = child.DistanceTo(members[i]);
            if (distance <= spacing && members[i].Makespan < child.Makespan)
            {
                return child;
            }

            (rank, least) = distance <= least ? (i, distance) : (rank, least);
        }

        var replaced = members[rank];
        members.RemoveAt(rank);
        Add(child);
        return replaced;
    }
}
