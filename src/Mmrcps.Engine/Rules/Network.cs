using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Rules;

/// <summary>The paper's pair (j, m): an activity in one of its modes.</summary>
internal readonly record struct Pair(
    int Activity, int Mode, int Duration, double Cost, int FirstDemand, int DemandCount);

/// <summary>
/// A project laid flat, with all that the rules know before they start. It is built once and shared by the 15 methods.
/// An activity with a pinned mode has no other pair.
/// </summary>
internal sealed class Network
{
    private readonly int[] firstPair;
    private readonly int[] firstPredecessor;
    private readonly int[] predecessors;
    private readonly Demand[] demands;

    public Network(Project project, CancellationToken cancellation)
    {
        Project = project;
        Count = project.Activities.Length;
        var (pairCount, demandCount, linkCount) = Measure(project, cancellation);
        (Pairs, firstPair, demands) = (new Pair[pairCount], new int[Count + 1], new Demand[demandCount]);
        (predecessors, firstPredecessor) = (new int[linkCount], new int[Count + 1]);
        (Costs, SuccessorCounts, EarliestFinish) = (new CostRange[Count], new int[Count], new int[Count]);
        ReadModes(cancellation);
        ReadLinks(cancellation);
        PassForwards(cancellation);
        (DirectCosts, TransitiveCosts) = PredecessorCosts.Of(this, cancellation);
    }

    public Project Project { get; }

    /// <summary>The number of activities.</summary>
    public int Count { get; }

    /// <summary>By activity, and then by mode.</summary>
    public Pair[] Pairs { get; }

    public int[] SuccessorCounts { get; }

    /// <summary>EF, from the critical-path pass with the shortest modes.</summary>
    public int[] EarliestFinish { get; }

    /// <summary>Each activity's own static costs.</summary>
    public CostRange[] Costs { get; }

    /// <summary>The sum of the mean costs of each activity's direct predecessors.</summary>
    public double[] DirectCosts { get; }

    /// <summary>The sum of <see cref="Costs"/> over TP, each activity's direct and indirect predecessors.</summary>
    public CostRange[] TransitiveCosts { get; }

    public ReadOnlySpan<Pair> PairsOf(int activity) =>
        new(Pairs, firstPair[activity], firstPair[activity + 1] - firstPair[activity]);

    /// <summary>
    /// The position in <see cref="Pairs"/> of an activity's first pair, or of the end after the last.
    /// </summary>
    public int FirstPair(int activity) => firstPair[activity];

    /// <summary>The direct predecessors, each once.</summary>
    public ReadOnlySpan<int> PredecessorsOf(int activity) =>
        new(predecessors, firstPredecessor[activity], firstPredecessor[activity + 1] - firstPredecessor[activity]);

    /// <summary>The renewable capacity that a pair holds while it runs.</summary>
    public ReadOnlySpan<Demand> DemandsOf(in Pair pair) => new(demands, pair.FirstDemand, pair.DemandCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(ReadOnlySpan<Demand> demands, int[] free)
    {
        // Whether a demand fits is too random to predict, so the signs are gathered without a branch.
        var signs = 0;
        foreach (var demand in demands)
        {
            signs |= free[demand.Resource] - demand.Amount;
        }

        return signs >= 0;
    }

    private static (int First, int End) AllowedModes(Activity activity) =>
        activity.PinnedMode is { } pinned ? (pinned, pinned + 1) : (0, activity.Modes.Length);

    private static (int Pairs, int Demands, int Links) Measure(Project project, CancellationToken cancellation)
    {
        int pairs = 0, demands = 0, links = 0;
        foreach (var activity in project.Activities)
        {
            cancellation.ThrowIfCancellationRequested();
            links += activity.Links.Length;
            for (var (m, end) = AllowedModes(activity); m < end; m++, pairs++)
            {
                demands += activity.Modes[m].Demands.Length;
            }
        }

        return (pairs, demands, links);
    }

    private void ReadModes(CancellationToken cancellation)
    {
        int p = 0, d = 0;
        for (var j = 0; j < Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            var activity = Project.Activities[j];
            for (var (m, end) = AllowedModes(activity); m < end; m++)
            {
                var (mode, first) = (activity.Modes[m], d);
                foreach (var demand in mode.Demands)
                {
                    if (mode.Duration > 0 && Project.Resources[demand.Resource].IsRenewable)
                    {
                        demands[d++] = demand;
                    }
                }

                Pairs[p++] = new(j, m, mode.Duration, Project.StaticCost(mode), first, d - first);
            }

            firstPair[j + 1] = p;
            Costs[j] = CostRange.Of(PairsOf(j));
        }
    }

    private void ReadLinks(CancellationToken cancellation)
    {
        var count = 0;
        var lastSuccessor = new int[Count];
        lastSuccessor.AsSpan().Fill(-1);
        for (var j = 0; j < Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (i, _, _) in Project.Activities[j].Links)
            {
                if (lastSuccessor[i] != j)
                {
                    lastSuccessor[i] = j;
                    predecessors[count++] = i;
                    SuccessorCounts[i]++;
                }
            }

            firstPredecessor[j + 1] = count;
        }
    }

    private void PassForwards(CancellationToken cancellation)
    {
        foreach (var j in Project.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = Project.Activities[j].EarliestStart, shortest = int.MaxValue;
            foreach (var i in PredecessorsOf(j))
            {
                start = Math.Max(start, EarliestFinish[i]);
            }

            foreach (ref readonly var pair in PairsOf(j))
            {
                shortest = Math.Min(shortest, pair.Duration);
            }

            EarliestFinish[j] = start + shortest;
        }
    }
}
