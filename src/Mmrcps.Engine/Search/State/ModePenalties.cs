using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>A tally of the search's modes, and what changing one adds in fees, prices and penalties.</summary>
internal sealed class ModePenalties(SearchInstance instance, Penalties penalties)
{
    private readonly double[] budgetWeights = penalties.Budgets, roundings = penalties.Roundings;
    private readonly double[] prices = penalties.Modes;

    // The modes of one activity all list the same budgets in the same order, so that two can be compared in one pass.
    private readonly Rows<Demand> spending = AlignSpending(instance.Source);
    private readonly Rows<CompiledMode> modes = instance.Source.Modes;
    private readonly bool hasSelectors = instance.Source.Selectors.Count > 0;
    private readonly bool paysFees = instance.Objective == Objective.Cost;

    public ModeTally Tally { get; } = new(instance.Source);

    public bool HasBudgets => !spending.Items.IsEmpty;

    /// <summary>The selectors' fees, which a search for makespan leaves out.</summary>
    public double Fees => paysFees ? Tally.Fees : 0;

    public void Reset(ReadOnlySpan<ActivityState> activities)
    {
        Tally.Clear();
        foreach (ref readonly var activity in activities)
        {
            Tally.Add(modes.Item(activity.Mode), sign: 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<int> chosen)
    {
        Tally.Clear();
        foreach (var mode in chosen)
        {
            Tally.Add(modes.Item(mode), sign: 1);
        }
    }

    /// <summary>What swapping one of an activity's modes for another would add in penalties for overspending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double EvaluateBudgets(int from, int to)
    {
        ReadOnlySpan<Demand> before = spending[from], after = spending[to];
        double change = 0;
        for (var i = 0; i < after.Length; i++)
        {
            var (k, amount) = after[i];
            var (over, rounding) = (Tally.Overspent(k), roundings.At(k));
            change += budgetWeights.At(k) * (Ramp(over + amount - before[i].Amount, rounding) - Ramp(over, rounding));
        }

        return change;
    }

    /// <summary>What <see cref="Swap"/> would return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Evaluate(int from, int to)
    {
        var change = EvaluateBudgets(from, to) + prices.At(to) - prices.At(from);
        if (hasSelectors)
        {
            change += Reselect(from, to);
            Reselect(to, from);
        }

        return change;
    }

    /// <summary>
    /// Swaps one of an activity's modes for another, and returns what that adds in fees, penalties and prices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Swap(int from, int to)
    {
        var change = EvaluateBudgets(from, to) + prices.At(to) - prices.At(from);
        ReadOnlySpan<Demand> before = spending[from], after = spending[to];
        for (var i = 0; i < after.Length; i++)
        {
            Tally.Spend(after[i].Resource, after[i].Amount - before[i].Amount);
        }

        return hasSelectors ? change + Reselect(from, to) : change;
    }

    /// <summary>The overspend, with a parabola in place of its corner at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Ramp(double overspend, double rounding)
    {
        var curved = double.MinNative(double.MaxNative(overspend + rounding, 0), 2 * rounding);
        return (curved * curved / (4 * rounding)) + double.MaxNative(overspend - rounding, 0);
    }

    private static Rows<Demand> AlignSpending(Instance source)
    {
        var budgets = new List<int>();
        return new(source.Modes.Items.Length, (m, row) =>
        {
            ref readonly var mode = ref source.Modes.Item(m);
            if (m == source.Modes.First(mode.Activity))
            {
                ListBudgets(source.Modes[mode.Activity], budgets);
            }

            foreach (var k in budgets)
            {
                row.Add(new(k, mode.Needs.AmountOf(k)));
            }
        });
    }

    private static void ListBudgets(ReadOnlySpan<CompiledMode> modes, List<int> budgets)
    {
        budgets.Clear();
        foreach (ref readonly var mode in modes)
        {
            foreach (var (k, _) in mode.Needs.Budgets)
            {
                if (!budgets.Contains(k))
                {
                    budgets.Add(k);
                }
            }
        }
    }

    private double Reselect(int from, int to)
    {
        var (fees, overCap, splits) = (Fees, Tally.OverCap, Tally.Splits);
        Tally.Select(modes.Item(to), sign: 1);
        Tally.Select(modes.Item(from), sign: -1);
        return Fees - fees + (penalties.Cap * (Tally.OverCap - overCap)) + (penalties.Split * (Tally.Splits - splits));
    }
}
