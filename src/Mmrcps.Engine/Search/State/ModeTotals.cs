using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// What the chosen modes add up to, whenever they run: budgets spent, partners engaged and packages taken.
/// </summary>
internal sealed class ModeTotals(SearchInstance instance, Penalties penalties)
{
    private readonly double[] budgetWeights = penalties.Budgets, roundings = penalties.Roundings;
    private readonly double[] prices = penalties.Modes;

    // The modes of one activity all list the same budgets in the same order, so that two can be compared in one pass.
    private readonly Rows<Demand> spending = AlignSpending(instance.Source);

    // By resource. It is negative while some is left.
    private readonly long[] overspent = new long[instance.Source.Resources.Length];

    private readonly Rows<CompiledMode> modes = instance.Source.Modes;
    private readonly int[] jobs = new int[instance.Source.EngagementCosts.Length];
    private readonly double[] fees =
        [.. instance.Source.EngagementCosts.Select(fee => instance.Objective == Objective.Cost ? fee : 0)];
    private readonly Packages packages = instance.Source.Packages;

    // By package, how many members have taken it.
    private readonly int[] takers = new int[instance.Source.Packages.Count];
    private readonly bool hasBids = instance.Source.EngagementCosts.Length + instance.Source.Packages.Count > 0;
    private int engaged;

    public bool HasBudgets => !spending.Items.IsEmpty;

    /// <summary>The engagement costs of the partners who have work.</summary>
    public double Fees { get; private set; }

    public bool HasTooManyPartners => engaged > instance.Source.MaxPartners;

    /// <summary>The fewest activities that must join or leave packages to make them whole.</summary>
    public int Splits { get; private set; }

    public bool KeepsLimits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            foreach (var amount in overspent)
            {
                if (amount > 0)
                {
                    return false;
                }
            }

            return !HasTooManyPartners && Splits == 0;
        }
    }

    public bool IsOverspent(int resource) => overspent[resource] > 0;

    public bool IsEngaged(int partner) => jobs[partner] > 0;

    public void Reset(ReadOnlySpan<ActivityState> activities)
    {
        Clear();
        foreach (ref readonly var activity in activities)
        {
            Add(activity.Mode);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(ReadOnlySpan<int> chosen)
    {
        Clear();
        foreach (var mode in chosen)
        {
            Add(mode);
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
            var (over, rounding) = (overspent.At(k), roundings.At(k));
            change += budgetWeights.At(k) * (Ramp(over + amount - before[i].Amount, rounding) - Ramp(over, rounding));
        }

        return change;
    }

    /// <summary>What <see cref="Swap"/> would return.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Evaluate(int from, int to)
    {
        var change = EvaluateBudgets(from, to) + prices.At(to) - prices.At(from);
        if (hasBids)
        {
            change += Reassign(from, to);
            Reassign(to, from);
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
            overspent.At(after[i].Resource) += after[i].Amount - before[i].Amount;
        }

        return hasBids ? change + Reassign(from, to) : change;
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

    private void Clear()
    {
        Array.Clear(jobs);
        Array.Clear(takers);
        (engaged, Fees, Splits) = (0, 0, 0);
        for (var k = 0; k < overspent.Length; k++)
        {
            overspent[k] = -instance.Source.Resources[k].Capacity;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int mode)
    {
        foreach (var (k, amount) in spending[mode])
        {
            overspent.At(k) += amount;
        }

        if (hasBids)
        {
            Assign(modes.Item(mode).Partner, 1);
            Take(modes.Item(mode).Package, 1);
        }
    }

    private double Reassign(int from, int to)
    {
        var (leaves, joins) = (modes.Item(from).Partner, modes.Item(to).Partner);
        return (leaves == joins ? 0 : Assign(leaves, -1) + Assign(joins, 1)) +
            Take(modes.Item(from).Package, -1) + Take(modes.Item(to).Package, 1);
    }

    /// <summary>Gives a package one member more or one fewer, and returns what that adds in penalties.</summary>
    private double Take(int package, int change)
    {
        if (package == Packages.None)
        {
            return 0;
        }

        var (size, before) = (packages.Members[package].Length, takers[package]);
        var splits = Math.Min(takers[package] += change, size - takers[package]) - Math.Min(before, size - before);
        Splits += splits;
        return splits * penalties.Split;
    }

    /// <summary>Gives a partner one job more or one fewer. Only the first job and the last change the cost.</summary>
    private double Assign(int partner, int change)
    {
        if (partner == CompiledMode.NoPartner || (jobs[partner] += change) != Positive(change))
        {
            return 0;
        }

        var isOverCap = (change > 0 ? ++engaged : engaged--) > instance.Source.MaxPartners;
        Fees += change * fees[partner];
        return change * (fees[partner] + (isOverCap ? penalties.PartnerCap : 0));
    }
}
