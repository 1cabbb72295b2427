using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// The Lagrangian bound that a relaxation's prices give. Any flow gives a true bound, however far it is from the best.
/// </summary>
internal sealed class FlowBound
{
    private readonly Instance instance;

    // By mode, how much higher the bound is for the schedules that use it.
    private readonly double[] reducedCosts;

    /// <summary>The relaxation must be of the reduction's own instance.</summary>
    public FlowBound(Reduction reduction, Relaxation relaxation)
    {
        (instance, reducedCosts) = (reduction.Instance, new double[reduction.Instance.Modes.Items.Length]);
        var (supplies, flows, tails) = (Supplies(relaxation), new Flows(relaxation.Network), new Tails(reduction));
        flows.Route(supplies, relaxation.Shares);

        var handover = flows.OfHandover * (flows.OfHandover > 0 ? reduction.EarliestHandover : instance.Horizon);
        var budgets = instance.Resources.Select((budget, k) => relaxation.BudgetPrices[k] * budget.Capacity).Sum();
        var bound = flows.OfLags + handover - budgets;

        // The sizes of the terms, from which the most that rounding can have added is known.
        var size = (supplies.Sum() * 2.0 * instance.Horizon) + Math.Abs(flows.OfLags) + budgets;
        for (var j = 0; j < instance.Count; j++)
        {
            var (first, least) = (instance.Modes.First(j), double.PositiveInfinity);
            for (var m = first; m < instance.Modes.End(j); m++)
            {
                ref readonly var mode = ref instance.Modes.Item(m);
                var wait = tails.Least(j, mode.Duration);
                var own = instance.Holding.Total(mode.Cost, wait) - (supplies[j] * wait);
                reducedCosts[m] = own + (flows.OfDuration[j] * mode.Duration) + relaxation.BudgetCharge(mode);
                least = Math.Min(least, reducedCosts[m]);
            }

            foreach (ref var cost in reducedCosts.AsSpan(first, instance.Modes[j].Length))
            {
                cost -= least;
            }

            (bound, size) = (bound + least, size + Math.Abs(least));
        }

        Value = bound - (ModeRelaxation.Margin * size);
    }

    /// <summary>No valid schedule costs less.</summary>
    public double Value { get; }

    /// <summary>The instance without the modes that no schedule at or under a cost can use.</summary>
    public Instance Under(double cost)
    {
        var gap = Math.Max(0, (cost * (1 + Tolerance.Proof)) - Value);
        return instance with { Modes = instance.Modes.WhereNumber(m => reducedCosts[m] <= gap) };
    }

    /// <summary>
    /// The flow carries the holding of each activity's cheapest mode. A dearer one pays the rest on its least wait.
    /// </summary>
    private double[] Supplies(Relaxation relaxation)
    {
        var supplies = new double[relaxation.Network.Nodes];
        Array.Fill(supplies, double.MaxValue, 0, instance.Count);
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            supplies[mode.Activity] = Math.Min(supplies[mode.Activity], instance.Holding.PerPeriod(mode.Cost));
        }

        supplies[relaxation.Network.Source] = relaxation.DeadlinePrice;
        return supplies;
    }
}
