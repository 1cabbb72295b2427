using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// The paper's priority rules, applied to the capacity that is free now. A new rule is one more member of its enum and
/// one more arm of a switch here.
/// </summary>
internal sealed class Priorities(RuleInputs inputs, int[] free)
{
    private readonly Holding holding = inputs.Instance.Holding;

    public Rule Rule { get; set; }

    /// <summary>H − t: how long work that finishes now is held.</summary>
    public int Wait { get; set; }

    /// <summary>Equations 12 to 15. A priority must not fall as the mean cost of the eligible modes rises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Priority(ActivityRule rule, int j, double meanCost) => rule switch
    {
        ActivityRule.AverageCost => meanCost,
        ActivityRule.ImmediatePredecessors => meanCost + inputs.DirectCosts[j],
        ActivityRule.AllPredecessors => meanCost + inputs.TransitiveCosts[j].Mean,
        ActivityRule.LatestEarliestFinish => inputs.EarliestFinish[j],
        _ => throw new UnreachableException(),
    };

    /// <summary>Equations 16 to 18: what all of an activity's predecessors are taken to cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Weight(ModeRule rule, in CostRange predecessors) => rule switch
    {
        ModeRule.Pessimistic => predecessors.Highest,
        ModeRule.Optimistic => predecessors.Lowest,
        ModeRule.Compromise => (predecessors.Highest + predecessors.Lowest) / 2,
        _ => throw new UnreachableException(),
    };

    /// <summary>What a unit of static cost comes to if it finishes now. The rules leave out its last period.</summary>
    public double HoldingFactor => holding.Total(1, Wait - 1);

    /// <summary>CF: a mode's own cost, plus the holding cost that its extra length puts on its predecessors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostFactor(in CompiledMode pair, int shortest) => (pair.Cost * HoldingFactor) +
        (holding.Rate * (pair.Duration - shortest) * Weight(Rule.ModeRule, inputs.TransitiveCosts[pair.Activity]));

    /// <summary>Equation 9, for an activity whose successors are complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsEligible(in CompiledMode pair) => RuleInputs.Fits(pair.Needs.Renewable, free);

    /// <summary>
    /// Step one: an activity's claim to go next. The union scheme ranks by the lowest CF, so that is negated.
    /// </summary>
    public Rank RankOf(int j, ReadOnlySpan<CompiledMode> pairs)
    {
        var (count, cost, shortest) = EligibleModes(pairs);
        return count == 0 ? Rank.None
            : new(
                Rule.ActivityRule is { } rule ? Priority(rule, j, cost / count) : -Cheapest(pairs, shortest).Factor, j);
    }

    public Rank RankOf(int j) => RankOf(j, inputs.Pairs[j]);

    /// <summary>Step two: which of an eligible activity's pairs has the lowest CF. A tie goes to the first.</summary>
    public int BestOf(ReadOnlySpan<CompiledMode> pairs) => Cheapest(pairs, EligibleModes(pairs).Shortest).Pair;

    /// <summary>The CF of each of an activity's eligible pairs.</summary>
    public ImmutableArray<ModeFactor> FactorsOf(ReadOnlySpan<CompiledMode> pairs)
    {
        var (count, _, shortest) = EligibleModes(pairs);
        var factors = ImmutableArray.CreateBuilder<ModeFactor>(count);
        foreach (ref readonly var pair in pairs)
        {
            if (IsEligible(pair))
            {
                factors.Add(new(pair.Position, CostFactor(pair, shortest)));
            }
        }

        return factors.MoveToImmutable();
    }

    /// <summary>A rank as a stage shows it.</summary>
    public Candidate AsCandidate(Rank rank) => new(rank.Activity, Rule.ActivityRule is null ? -rank.Value : rank.Value);

    /// <summary>EM: how many modes are eligible, their summed cost and their least duration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Count, double Cost, int Shortest) EligibleModes(ReadOnlySpan<CompiledMode> pairs)
    {
        var (count, cost, shortest) = (0, 0.0, int.MaxValue);
        foreach (ref readonly var pair in pairs)
        {
            if (IsEligible(pair))
            {
                count++;
                cost += pair.Cost;
                shortest = Math.Min(shortest, pair.Duration);
            }
        }

        return (count, cost, shortest);
    }

    private (int Pair, double Factor) Cheapest(ReadOnlySpan<CompiledMode> pairs, int shortest)
    {
        var (best, lowest) = (-1, double.MaxValue);
        for (var m = 0; m < pairs.Length; m++)
        {
            if (IsEligible(pairs[m]) && CostFactor(pairs[m], shortest) is var factor &&
                Tolerance.IsBelow(factor, lowest))
            {
                (best, lowest) = (m, factor);
            }
        }

        return (best, lowest);
    }
}
