using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// The penalty weights: what the search charges for each unit by which it breaks a limit. A weight rises while its
/// limit is broken and falls while it is kept, so that the search stays near the edge, where the cheap schedules are.
/// </summary>
internal sealed class Penalties(SearchInstance instance)
{
    private readonly double scale = instance.CostScale;

    /// <summary>For each period by which an activity is late.</summary>
    public double Lateness { get; set; } = instance.CostScale / instance.TimeScale *
        (instance.Objective == Objective.Cost ? Tuning.FirstLatenessWeight : Tuning.MakespanLatenessWeight);

    /// <summary>By resource, for each unit by which a budget is overspent.</summary>
    public double[] Budgets { get; } =
        [.. instance.Source.Resources.Select(budget => instance.CostScale * instance.Count / (1.0 + budget.Capacity))];

    /// <summary>For each partner over the cap.</summary>
    public double PartnerCap { get; private set; } = instance.CostScale;

    public void ScaleLateness(double factor) =>
        Lateness = Math.Clamp(Lateness * factor, Tuning.LatenessFloor * scale / instance.TimeScale, 100 * scale);

    /// <summary>
    /// Multiplies the weight of each budget, and of the cap on partners, by <paramref name="rise"/> if the limit is
    /// broken and by <paramref name="fall"/> if not.
    /// </summary>
    public void ScaleLimits(ModeTotals totals, double rise, double fall)
    {
        for (var k = 0; k < Budgets.Length; k++)
        {
            var floor = scale * Tuning.BudgetFloor / (1.0 + instance.Source.Resources[k].Capacity);
            Budgets[k] = Math.Min(Math.Max(Budgets[k] * (totals.IsOverspent(k) ? rise : fall), floor), scale * 1e4);
        }

        PartnerCap = Math.Clamp(
            PartnerCap * (totals.HasTooManyPartners ? rise * rise : fall), scale, scale * 1e4 * instance.Count);
    }
}
