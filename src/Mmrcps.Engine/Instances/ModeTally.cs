using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// What a set of modes adds up to, whenever they run: the budgets that they spend and the selectors that they switch
/// on. An activity has at most one mode in the set.
/// </summary>
internal sealed class ModeTally
{
    private readonly Instance instance;
    private readonly Selectors selectors;
    private readonly long[] overspent;

    // By selector, how many activities have taken it. If it is all or none, also how many of its members have not.
    private readonly (int In, int Out)[] counts;

    public ModeTally(Instance instance)
    {
        (this.instance, selectors, overspent) = (instance, instance.Selectors, new long[instance.Resources.Length]);
        counts = selectors.Count == 0 ? [] : new (int, int)[selectors.Count];
        Clear();
    }

    /// <summary>The sum of the fees of the selectors that are on.</summary>
    public double Fees { get; private set; }

    /// <summary>How many capped selectors are on.</summary>
    public int Capped { get; private set; }

    public int OverCap => Math.Max(0, Capped - selectors.Cap);

    /// <summary>The fewest activities that must join or leave all-or-none selectors to make them whole.</summary>
    public int Splits { get; private set; }

    public bool IsOverBudget
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            foreach (var amount in overspent)
            {
                if (amount > 0)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public bool KeepsLimits => !IsOverBudget && Capped <= selectors.Cap && Splits == 0;

    /// <summary>The sum of the shares by which each budget and the cap are exceeded, and of the splits.</summary>
    public double Excess => KeepsLimits ? 0 : (OverCap / (selectors.Cap + 1.0)) + Splits +
        instance.Resources.Select((budget, k) => Math.Max(0, overspent[k]) / (budget.Capacity + 1.0)).Sum();

    /// <summary>By how much a budget is overspent. It is negative while some is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Overspent(int resource) => overspent.At(resource);

    public bool IsOn(int selector) => counts[selector].In > 0;

    public void Clear()
    {
        Array.Clear(counts);
        (Fees, Capped, Splits) = (0, 0, 0);
        for (var k = 0; k < overspent.Length; k++)
        {
            overspent[k] = -instance.Resources[k].Capacity;
        }
    }

    /// <summary>Adds a mode, or with a sign of -1 takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in CompiledMode mode, int sign)
    {
        foreach (var (k, amount) in mode.Needs.Budgets)
        {
            Spend(k, (long)sign * amount);
        }

        if (counts.Length > 0)
        {
            Select(mode, sign);
        }
    }

    /// <summary>The part of <see cref="Add"/> that spends one budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int resource, long amount) => overspent.At(resource) += amount;

    /// <summary>The part of <see cref="Add"/> that switches selectors on and off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Select(in CompiledMode mode, int sign)
    {
        foreach (var s in selectors.AllOrNoneOf(mode.Activity))
        {
            var (taken, refused) = counts[s];
            var isTaken = mode.Takes(s);
            counts[s].Out += isTaken ? 0 : sign;
            Splits += Math.Min(taken + (isTaken ? sign : 0), counts[s].Out) - Math.Min(taken, refused);
        }

        foreach (var s in mode.Selectors)
        {
            // A selector goes on with the first activity that takes it, and off with the last that leaves.
            counts[s].In += sign;
            if (counts[s].In == Math.Max(sign, 0))
            {
                (Fees, Capped) = (Fees + (sign * selectors[s].Fee), Capped + (selectors[s].IsCapped ? sign : 0));
            }
        }
    }

    /// <summary>What adding a mode would add to the fees.</summary>
    public double FeeFor(in CompiledMode mode)
    {
        var fee = 0.0;
        foreach (var s in mode.Selectors)
        {
            fee += IsOn(s) ? 0 : selectors[s].Fee;
        }

        return fee;
    }

    /// <summary>Whether adding a mode would keep the budgets, the cap and the all-or-none selectors.</summary>
    public bool Allows(in CompiledMode mode) =>
        OverspentBy(mode) is null && (counts.Length == 0 || (CountOverCap(mode) is null && SplitBy(mode) is null));

    /// <summary>The limit that adding a mode would break, or null if it would keep them all.</summary>
    public Violation? BreachBy(in CompiledMode mode)
    {
        if (counts.Length > 0 && SplitBy(mode) is { } split)
        {
            return SelectorCompiler.Split(instance, split);
        }

        if (OverspentBy(mode) is var (k, amount))
        {
            var budget = instance.Resources[k].Capacity;
            return new(ViolationKind.Budget, budget + overspent[k] + amount, budget) { Resource = k };
        }

        return CountOverCap(mode) is { } count ? SelectorCompiler.OverCap(instance, count) : null;
    }

    /// <summary>An all-or-none selector in which the other members have chosen otherwise than a mode would.</summary>
    public int? SplitBy(in CompiledMode mode)
    {
        foreach (var s in selectors.AllOrNoneOf(mode.Activity))
        {
            if ((mode.Takes(s) ? counts[s].Out : counts[s].In) > 0)
            {
                return s;
            }
        }

        return null;
    }

    private Demand? OverspentBy(in CompiledMode mode)
    {
        foreach (var demand in mode.Needs.Budgets)
        {
            if (overspent[demand.Resource] + demand.Amount > 0)
            {
                return demand;
            }
        }

        return null;
    }

    /// <summary>How many capped selectors would be on, if the mode adds to them and that is too many.</summary>
    private int? CountOverCap(in CompiledMode mode)
    {
        var count = Capped;
        foreach (var s in mode.Selectors)
        {
            count += selectors[s].IsCapped && !IsOn(s) ? 1 : 0;
        }

        return count > Capped && count > selectors.Cap ? count : null;
    }
}
