using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// All that the rules know before they start. It is worked out once and shared by the 15 methods. As in the paper, a
/// pair is an activity in one of its modes.
/// </summary>
internal sealed class RuleInputs
{
    public RuleInputs(Instance instance, CancellationToken cancellation)
    {
        (Instance, Pairs) = (instance, instance.Modes);
        (Costs, EarliestFinish) = (new CostRange[instance.Count], new int[instance.Count]);
        var starts = new int[instance.Count];
        foreach (var j in instance.Network.Order)
        {
            cancellation.ThrowIfCancellationRequested();
            Costs[j] = CostRange.Of(Pairs[j]);
            (starts[j], EarliestFinish[j]) = InShortestMode(j, starts);
        }

        (DirectCosts, TransitiveCosts) = PredecessorCosts.Of(this, cancellation);
    }

    public Instance Instance { get; }

    public Rows<CompiledMode> Pairs { get; }

    /// <summary>EF, from the critical-path pass with the shortest modes.</summary>
    public int[] EarliestFinish { get; }

    /// <summary>Each activity's own static costs.</summary>
    public CostRange[] Costs { get; }

    /// <summary>The sum of the mean costs of each activity's direct predecessors.</summary>
    public double[] DirectCosts { get; }

    /// <summary>The sum of <see cref="Costs"/> over TP, each activity's direct and indirect predecessors.</summary>
    public CostRange[] TransitiveCosts { get; }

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

    private Interval InShortestMode(int j, int[] starts)
    {
        var timing = Pairs[j][0].Timing;
        foreach (ref readonly var pair in Pairs[j])
        {
            timing = pair.Duration < timing.Duration ? pair.Timing : timing;
        }

        var start = Instance.Windows[j].ReleaseOf(timing);
        foreach (ref readonly var arc in Instance.Network.Predecessors[j])
        {
            start = Math.Max(start, arc.EarliestStart(starts[arc.Other], EarliestFinish[arc.Other], timing));
        }

        return timing.FirstFrom(Math.Min(start, Project.Never));
    }
}
