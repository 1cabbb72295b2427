namespace Mmrcps.Engine.Rules;

/// <summary>
/// What a rule's choices have cost, and what they have used of the limits that hold for the whole project.
/// </summary>
internal sealed class Ledger(Project project)
{
    private readonly long[] spent = project.Resources.All(r => r.IsRenewable) ? [] : new long[project.Resources.Length];
    private readonly bool[] engaged = project.Partners.IsEmpty ? [] : new bool[project.Partners.Length];
    private int engagedCount;

    public double Cost { get; private set; }

    public void Clear()
    {
        Array.Clear(spent);
        Array.Clear(engaged);
        (engagedCount, Cost) = (0, 0);
    }

    /// <summary>
    /// Books a pair that finishes <paramref name="held"/> periods before the end. Returns what it breaks.
    /// </summary>
    public Violation? Book(in Pair pair, int held)
    {
        Cost += pair.Cost * (1 + (project.HoldingRate * (held + 1)));
        if (spent.Length == 0 && engaged.Length == 0)
        {
            return null;
        }

        var mode = project.Activities[pair.Activity].Modes[pair.Mode];
        return Spend(mode) ?? Engage(mode);
    }

    private Violation? Spend(Mode mode)
    {
        foreach (var (k, amount) in mode.Demands)
        {
            if (project.Resources[k] is { IsRenewable: false, Capacity: var budget } && (spent[k] += amount) > budget)
            {
                return new(ViolationKind.Budget, spent[k], budget) { Resource = k };
            }
        }

        return null;
    }

    private Violation? Engage(Mode mode)
    {
        if (mode.Partner is not { } partner || engaged[partner])
        {
            return null;
        }

        engaged[partner] = true;
        Cost += project.Partners[partner].EngagementCost;
        return ++engagedCount > project.MaxPartners
            ? new(ViolationKind.PartnerCap, engagedCount, project.MaxPartners.Value)
            : null;
    }
}
