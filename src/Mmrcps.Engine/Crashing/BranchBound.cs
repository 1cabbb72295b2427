using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Raises the flow bound where resources bind, by branching on a <see cref="ForbiddenSet"/>. Each branch adds one of
/// the links that would resolve it, so every valid schedule is in some branch, and the least of their bounds is a
/// bound.
/// </summary>
/// <param name="root">It must be for cost, and have no cause.</param>
internal sealed class BranchBound(Reduction root)
{
    /// <summary>The rounds of each branch's relaxation.</summary>
    private const int Rounds = 100;

    /// <summary>Branching gives up after this many steps that leave the bound where it was.</summary>
    private const int Patience = 100;

    // The branches that are not divided, by their bounds. A new branch has its parent's bound, and is solved only once
    // that is the lowest.
    private readonly PriorityQueue<Branch, double> open = new([(new Branch([], null), 0.0)]);
    private int idleSteps;

    /// <summary>No valid schedule costs less. It is infinite if there is none.</summary>
    public double Value => open.TryPeek(out _, out var least) ? least : double.PositiveInfinity;

    /// <summary>Whether another step may be worth its time.</summary>
    public bool IsGaining => idleSteps < Patience && open.TryPeek(out var lowest, out _) && lowest.Forbidden is not [];

    /// <summary>Solves the branch with the lowest bound, or divides it. <see cref="IsGaining"/> must be true.</summary>
    public void Step(SearchBudget budget)
    {
        var (bound, (links, forbidden)) = (Value, open.Dequeue());
        if (forbidden is null)
        {
            Add(links, bound, budget);
        }
        else
        {
            open.EnqueueRange(ForbiddenSet.Orders(forbidden).Select(link => new Branch(links.Add(link), null)), bound);
        }

        idleSteps = Tolerance.IsBelow(bound, Value) ? 0 : idleSteps + 1;
    }

    private void Add(ImmutableArray<(int First, int Second)> links, double floor, SearchBudget budget)
    {
        var (instance, added) = (root.Instance, links.ToLookup(link => link.Second, link => link.First));
        var predecessors = new Rows<Arc>(instance.Count, (j, row) =>
        {
            row.AddRange(instance.Network.Predecessors[j]);
            row.AddRange(added[j].Select(i => new Arc(i, 0, FromFinish: true, ToFinish: false)));
        });
        var network = Network.Of(predecessors, []);
        network = network with { Order = [.. ActivityList.Forwards(network, j => j)] };
        budget.Counter.Add(50 * instance.Modes.Items.Length);
        if (Reduction.Of(instance with { Network = network }, Objective.Cost) is { Cause: null } reduction)
        {
            var relaxation = new Relaxation(reduction.Instance, reduction);
            relaxation.Run(Rounds, budget);
            var bound = Math.Max(floor, FlowBound.Of(reduction, relaxation).Value);
            open.Enqueue(new(links, ForbiddenSet.Worst(reduction.Instance, relaxation)), bound);
        }
    }

    /// <param name="Links">The links that the branch adds, each from a finish to a start.</param>
    /// <param name="Forbidden">The set that the branch would be divided on. Null until it has been solved.</param>
    private sealed record Branch(ImmutableArray<(int First, int Second)> Links, int[]? Forbidden);
}
