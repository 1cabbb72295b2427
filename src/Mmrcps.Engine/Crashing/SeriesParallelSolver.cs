using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using static Mmrcps.Engine.Crashing.EventGraph;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Finds a cheap shift for every event of a graph at once, by dynamic programming. Events with up to two edges are
/// eliminated exactly, which solves a series-parallel graph. Where none is left, the graph is simplified: an edge with
/// slack is dropped, or two events are tied to shift together. Those choices are random, so each solve searches another
/// large neighbourhood. Only a dropped edge can make the result worse than no shift at all.
/// </summary>
internal sealed class SeriesParallelSolver(EventGraph graph, ulong seed)
{
    private readonly int[] shifts = new int[graph.Events];
    private readonly int[] candidates = new int[graph.Events];
    private readonly bool[] isEliminated = new bool[graph.Events];
    private readonly Stack<int> simple = new();
    private readonly Stack<Elimination> eliminations = new(graph.Events);
    private int candidateCount;
    private Rng rng = new(seed);

    /// <summary>Uses the graph up, and returns each event's shift.</summary>
    /// <param name="slack">An edge may be dropped if shifts of up to this many steps cost it nothing.</param>
    /// <param name="softness">
    /// A cost that is small beside a typical one. It lets free edges be tied now and then.
    /// </param>
    public ReadOnlySpan<int> Solve(int slack, float softness)
    {
        Array.Clear(isEliminated);
        candidateCount = graph.Events;
        for (var e = 0; e < candidateCount; e++)
        {
            candidates[e] = e;
            Review(e);
        }

        EliminateSimpleEvents();
        while (DrawEvent() is var hard and not None)
        {
            Simplify(hard, slack, softness);
            EliminateSimpleEvents();
        }

        while (eliminations.TryPop(out var step))
        {
            shifts[step.Event] = step.Neighbour == None ? 0 : shifts[step.Neighbour] + BestShift(step);
        }

        return shifts;
    }

    /// <summary>Queues an event for elimination if it now has at most two edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Review(int changed)
    {
        if (graph.Degree(changed) <= 2)
        {
            simple.Push(changed);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EliminateSimpleEvents()
    {
        while (simple.TryPop(out var middle))
        {
            if (isEliminated[middle] || graph.Degree(middle) > 2)
            {
                continue;
            }

            isEliminated[middle] = true;
            int before = TakeFirstEdge(middle), after = TakeFirstEdge(middle);
            eliminations.Push(new(middle, before == None ? None : graph.Target(before), before, after));
            if (before != None)
            {
                graph.Orient(before ^ 1);
            }

            if (after != None)
            {
                graph.Orient(after);
                graph.NextCost.SetToSeries(graph.Cost(before), graph.Cost(after));
                if (!graph.NextCost.IsLevelWithin(ShiftCost.Reach))
                {
                    graph.Add(graph.Target(before), graph.Target(after));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeFirstEdge(int from)
    {
        var half = graph.First(from);
        if (half != None)
        {
            Remove(half);
        }

        return half;
    }

    private void Remove(int half)
    {
        graph.Remove(half);
        Review(graph.Target(half));
    }

    /// <summary>The event with the fewest edges among a few that are left, or None.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawEvent()
    {
        var best = None;
        for (var drawn = 0; drawn < 3 && candidateCount > 0;)
        {
            ref var candidate = ref candidates[rng.Below(candidateCount)];
            if (isEliminated[candidate])
            {
                candidate = candidates[--candidateCount];
                continue;
            }

            best = drawn++ == 0 || graph.Degree(candidate) < graph.Degree(best) ? candidate : best;
        }

        return best;
    }

    /// <summary>
    /// Drops an edge with slack, or else ties the event to a neighbour that it is unlikely to shift from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Simplify(int hard, int slack, float softness)
    {
        var (stiffest, highest) = (None, double.NegativeInfinity);
        for (var half = graph.First(hard); half != None; half = graph.Next(half))
        {
            if (graph.Cost(half).IsLevelWithin(slack))
            {
                Remove(half);
                Review(hard);
                return;
            }

            var score = (Math.Max(0, graph.Cost(half).Stiffness()) + softness) * rng.Exponential();
            (stiffest, highest) = stiffest == None || score > highest ? (half, score) : (stiffest, highest);
        }

        graph.Remove(stiffest);
        var other = graph.Target(stiffest);
        var (tied, kept) = graph.Degree(hard) <= graph.Degree(other) ? (hard, other) : (other, hard);
        isEliminated[tied] = true;
        eliminations.Push(new(tied, kept, None, None));
        while (graph.First(tied) is var half and not None)
        {
            var target = graph.Target(half);
            graph.Move(half, kept);
            Review(target);
        }

        Review(kept);
    }

    /// <summary>The event's best shift against its neighbour, now that its neighbours' are known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestShift(Elimination step)
    {
        if (step.Before == None)
        {
            return 0;
        }

        if (step.After != None)
        {
            graph.Cost(step.Before)
                .AddRest(graph.Cost(step.After), shifts[graph.Target(step.After)] - shifts[step.Neighbour]);
        }

        return graph.Cost(step.Before).Cheapest();
    }

    /// <summary>An event, the neighbour that its shift is counted from, and the edges that it had, if any.</summary>
    private readonly record struct Elimination(int Event, int Neighbour, int Before, int After);
}
