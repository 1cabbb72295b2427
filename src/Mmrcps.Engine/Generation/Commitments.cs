using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>What a set of modes spends of each budget, and which partners and packages it takes.</summary>
internal sealed class Commitments(Instance instance)
{
    private readonly long[] spent = new long[instance.Resources.Length];
    private readonly int[] contracts = new int[instance.EngagementCosts.Length];

    // By package, how many of its members have taken it and how many have not.
    private readonly (int In, int Out)[] packages = new (int, int)[instance.Packages.Count];
    private int partners;

    /// <summary>The engagement costs of the partners.</summary>
    public double Fees => instance.EngagementCosts.Where((_, partner) => contracts[partner] > 0).Sum();

    public bool IsOverBudget => instance.Resources.Where((budget, k) => spent[k] > budget.Capacity).Any();

    /// <summary>
    /// The sum of the shares by which each budget, and the cap on partners, is exceeded, and of split packages.
    /// </summary>
    public double Overspend => Excess(partners, instance.MaxPartners) +
        packages.Sum(package => Math.Min(package.In, package.Out)) +
        instance.Resources.Select((budget, k) => Excess(spent[k], budget.Capacity)).Sum();

    public void Clear()
    {
        Array.Clear(spent);
        Array.Clear(contracts);
        Array.Clear(packages);
        partners = 0;
    }

    /// <summary>Adds a mode, or with a sign of -1 takes it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in CompiledMode mode, int sign)
    {
        foreach (var (k, amount) in mode.Needs.Budgets)
        {
            spent[k] += (long)sign * amount;
        }

        foreach (var package in instance.Packages.Of(mode.Activity))
        {
            (package == mode.Package ? ref packages[package].In : ref packages[package].Out) += sign;
        }

        if (mode.HasPartner)
        {
            partners -= Math.Sign(contracts[mode.Partner]);
            partners += Math.Sign(contracts[mode.Partner] += sign);
        }
    }

    /// <summary>Whether adding a mode would keep the budgets, the cap on partners and the packages.</summary>
    public bool Allows(in CompiledMode mode)
    {
        foreach (var (k, amount) in mode.Needs.Budgets)
        {
            if (spent[k] + amount > instance.Resources[k].Capacity)
            {
                return false;
            }
        }

        return (!IsNewPartner(mode) || partners < instance.MaxPartners) && PackageSplitBy(mode) is null;
    }

    /// <summary>A package in which the other members have chosen otherwise than a mode would.</summary>
    public int? PackageSplitBy(in CompiledMode mode)
    {
        foreach (var package in instance.Packages.Of(mode.Activity))
        {
            if ((package == mode.Package ? packages[package].Out : packages[package].In) > 0)
            {
                return package;
            }
        }

        return null;
    }

    /// <summary>What adding a mode would add to the fees.</summary>
    public double FeeFor(in CompiledMode mode) => IsNewPartner(mode) ? instance.EngagementCosts[mode.Partner] : 0;

    private static double Excess(long used, int limit) => Math.Max(0, used - limit) / (limit + 1.0);

    private bool IsNewPartner(in CompiledMode mode) => mode.HasPartner && contracts[mode.Partner] == 0;
}
