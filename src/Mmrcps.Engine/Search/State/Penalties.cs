using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.State;

/// <summary>
/// The penalty weights: what the search charges for each unit by which it breaks a limit. A weight rises while its
/// limit is broken and falls while it is kept, so that the search stays near the edge, where the cheap schedules are.
/// </summary>
internal sealed class Penalties(SearchInstance instance)
{
    private const double FirstLatenessWeight = 0.2;

    /// <summary>As good as no rounding, and safe to divide by.</summary>
    private const double Sharp = 1e-9;

    private readonly double scale = instance.CostScale;

    /// <summary>For each period by which an activity is late.</summary>
    public double Lateness { get; set; } = instance.CostScale / instance.TimeScale *
        (instance.Objective == Objective.Cost ? FirstLatenessWeight : instance.Tuning.MakespanLatenessWeight);

    /// <summary>By resource, for each unit by which a budget is overspent.</summary>
    public double[] Budgets { get; } =
        [.. instance.Source.Resources.Select(budget => instance.CostScale * instance.Count / (1.0 + budget.Capacity))];

    /// <summary>For each selector over the cap.</summary>
    public double Cap { get; private set; } = instance.CostScale;

    /// <summary>For each activity that splits an all-or-none selector.</summary>
    public double Split { get; private set; } = instance.CostScale;

    /// <summary>By resource, how far to each side of a budget the corner of its penalty is rounded.</summary>
    public double[] Roundings { get; } = [.. instance.Source.Resources.Select(_ => Sharp)];

    /// <summary>By mode, as set by <see cref="ModePrices"/>.</summary>
    public double[] Modes { get; } = new double[instance.Modes.Items.Length];

    /// <summary>
    /// At a sharp corner, spending costs and saving gains nothing, so modes can change only in pairs. A rounded one
    /// puts a price on both, as an augmented Lagrangian does.
    /// </summary>
    /// <param name="width">In units of an activity's even share of the budget.</param>
    public void RoundBudgets(double width)
    {
        for (var k = 0; k < Roundings.Length; k++)
        {
            Roundings[k] = Sharp + (width * instance.Source.Resources[k].Capacity / instance.Count);
        }
    }

    public void ScaleLateness(double factor) => Lateness =
        Math.Clamp(Lateness * factor, instance.Tuning.LatenessFloor * scale / instance.TimeScale, 100 * scale);

    /// <summary>
    /// Multiplies the weight of each budget, the cap and the splits by <paramref name="rise"/> if the
    /// limit is broken and by <paramref name="fall"/> if not.
    /// </summary>
    public void ScaleLimits(ModeTally tally, double rise, double fall)
    {
        for (var k = 0; k < Budgets.Length; k++)
        {
            var floor = scale * instance.Tuning.BudgetFloor / (1.0 + instance.Source.Resources[k].Capacity);
            Budgets[k] = Math.Min(Math.Max(Budgets[k] * (tally.Overspent(k) > 0 ? rise : fall), floor), scale * 1e4);
        }

        Cap = Math.Clamp(Cap * (tally.OverCap > 0 ? rise * rise : fall), scale, scale * 1e4 * instance.Count);
        Split = Math.Clamp(Split * (tally.Splits > 0 ? rise * rise : fall), scale, scale * 1e4);
    }
}
