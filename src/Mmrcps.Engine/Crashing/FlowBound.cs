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

        var (times, timesSize) = OfTimes(reduction, relaxation.Network, flows);
        var budgets = instance.Resources.Select((budget, k) => relaxation.BudgetPrices[k] * budget.Capacity).Sum();
        var bound = times - budgets;

        // The sizes of the terms, from which the most that rounding can have added is known.
        var size = (supplies.Sum() * 2.0 * instance.Horizon) + timesSize + budgets;
        for (var j = 0; j < instance.Count; j++)
        {
            var (first, least) = (instance.Modes.First(j), double.PositiveInfinity);
            for (var m = first; m < instance.Modes.End(j); m++)
            {
                ref readonly var mode = ref instance.Modes.Item(m);
                var (wait, (shortest, longest)) = (tails.Least(mode), instance.Lengths.Of(mode));
                var length = flows.OfDuration[j] > 0 ? shortest : longest;
                var own = instance.Holding.Total(mode.Cost, wait) - (supplies[j] * wait);
                reducedCosts[m] = own + (flows.OfDuration[j] * length) + relaxation.Charge(mode);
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

    /// <summary>What the lags, the due dates and the handover add, with the sum of those terms' sizes.</summary>
    private (double Sum, double Size) OfTimes(Reduction reduction, TemporalNetwork network, Flows flows)
    {
        var (calendar, lags) = (instance.Calendar, network.Lags(arc => instance.Lengths.Least(arc)));
        var terms = lags.Zip(flows.OfArc, (lag, flow) => lag * flow).ToList();
        foreach (var (j, arc) in network.Dues)
        {
            var (from, until) = (reduction.EarliestFinish[j], reduction.LatestFinish[j]);
            terms[arc] =
                instance.LatenessCost(j).Least(-flows.OfArc[arc], calendar.Worked(from), calendar.Worked(until));
        }

        terms.Add(instance.HandoverCost.Least(
            flows.OfHandover, calendar.Worked(reduction.EarliestHandover), calendar.Worked(instance.Horizon)));
        return (terms.Sum(), terms.Sum(Math.Abs));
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
