using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>
/// What a rule's choices have cost so far, and what they have used of the budgets and the cap on partners.
/// </summary>
internal sealed class RunningTotals(Instance instance)
{
    private readonly long[] spent = new long[instance.Resources.Length];
    private readonly bool[] engaged = instance.EngagementCosts.IsEmpty ? [] : new bool[instance.EngagementCosts.Length];
    private int engagedCount;

    public double Cost { get; private set; }

    public void Clear()
    {
        Array.Clear(spent);
        Array.Clear(engaged);
        (engagedCount, Cost) = (0, 0);
    }

    /// <summary>
    /// Adds a pair that finishes <paramref name="wait"/> periods before the end. Returns what it breaks.
    /// </summary>
    public Cause? Add(in CompiledMode pair, int wait)
    {
        Cost += instance.Holding.Total(pair.Cost, wait);
        var (j, broken) = (pair.Activity, Spend(pair) ?? (pair.HasPartner ? Engage(pair.Partner) : null));
        return broken is null
            ? null
            : new(CauseKind.NearMiss) { Activities = [j], Violations = [broken with { Activity = j }] };
    }

    private Violation? Spend(in CompiledMode pair)
    {
        foreach (var (k, amount) in pair.Needs.Budgets)
        {
            if ((spent[k] += amount) > instance.Resources[k].Capacity)
            {
                return new(ViolationKind.Budget, spent[k], instance.Resources[k].Capacity) { Resource = k };
            }
        }

        return null;
    }

    private Violation? Engage(int partner)
    {
        if (engaged[partner])
        {
            return null;
        }

        engaged[partner] = true;
        Cost += instance.EngagementCosts[partner];
        return ++engagedCount > instance.MaxPartners
            ? new(ViolationKind.PartnerCap, engagedCount, instance.MaxPartners)
            : null;
    }
}
