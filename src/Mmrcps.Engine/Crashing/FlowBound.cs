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

    private FlowBound(Reduction reduction, Relaxation relaxation, Tails tails, double[] shares, double price)
    {
        (instance, reducedCosts) = (reduction.Instance, new double[reduction.Instance.Modes.Items.Length]);
        var (supplies, flows) = (Supplies(instance, relaxation.Network, price), new Flows(relaxation.Network));
        flows.Route(supplies, shares);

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
                var (wait, (shortest, longest)) = (tails.Least(mode), instance.Lengths.Of(mode, reduction.RangeOf(j)));
                var length = flows.OfDuration[j] > 0 ? shortest : longest;
                var own = instance.Holding.Total(mode.Cost, wait) - (supplies[j] * wait);
                reducedCosts[m] = own + (flows.OfDuration[j] * length) + relaxation.Charge(mode) +
                    OfLongerLags(relaxation.Network, flows, mode, reduction.RangeOf(j));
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

    /// <summary>The relaxation must be of the reduction's own instance.</summary>
    public static FlowBound Of(Reduction reduction, Relaxation relaxation)
    {
        var (instance, tails) = (reduction.Instance, new Tails(reduction));
        return Flows().Select(flow => new FlowBound(reduction, relaxation, tails, flow.Shares, flow.Price))
            .MaxBy(bound => bound.Value)!;

        // The last round's flow is the best once the game has settled, and the mean flow until then.
        IEnumerable<(double[] Shares, double Price)> Flows()
        {
            var last = (relaxation.Shares, relaxation.DeadlinePrice);
            foreach (var (shares, price) in new[] { last, relaxation.MeanFlow() })
            {
                yield return (shares, price);
                if (instance.PricesHandover && BalancedPrice(instance, relaxation, shares) is { } balanced)
                {
                    yield return (shares, balanced);
                }
            }
        }
    }

    /// <summary>The instance without the modes that no schedule at or under a cost can use.</summary>
    public Instance Under(double cost)
    {
        var gap = Math.Max(0, (cost * (1 + Tolerance.Proof)) - Value);
        return instance with { Modes = instance.Modes.WhereNumber(m => reducedCosts[m] <= gap) };
    }

    /// <summary>
    /// What a mode adds by making a percentage lag longer. The lags themselves are counted at their least.
    /// </summary>
    private double OfLongerLags(TemporalNetwork network, Flows flows, in CompiledMode mode, Interval range)
    {
        var sum = 0.0;
        for (var a = network.Arcs.First(mode.Activity); a < network.Arcs.End(mode.Activity); a++)
        {
            if (network.Arcs.Item(a) is { DependsOnMode: true } arc)
            {
                var own = instance.Lengths.Least(arc.Between(mode.Timing.LagBase, 0), range);
                sum += flows.OfArc[a] * ((double)own - instance.Lengths.Least(arc, range));
            }
        }

        return sum;
    }

    /// <summary>What the lags, the due dates and the handover add, with the sum of those terms' sizes.</summary>
    private (double Sum, double Size) OfTimes(Reduction reduction, TemporalNetwork network, Flows flows)
    {
        var calendar = instance.Calendar;
        var lags =
            network.Lags((j, arc) => instance.Lengths.Least(arc, j == network.Source ? null : reduction.RangeOf(j)));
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
    /// The price of time at which a later handover neither gains nor loses, if there is one. Any difference is charged
    /// over all the time up to the horizon, which can be far.
    /// </summary>
    private static double? BalancedPrice(Instance instance, Relaxation relaxation, double[] shares)
    {
        var flows = new Flows(relaxation.Network);
        double CostAt(double price)
        {
            flows.Route(Supplies(instance, relaxation.Network, price), shares);
            return flows.OfHandover + instance.HandoverCost.RateAt(relaxation.Handover);
        }

        var (none, usual) = (CostAt(0), CostAt(relaxation.DeadlinePrice));
        return none >= 0 && none - usual > Tolerance.Proof * none
            ? relaxation.DeadlinePrice * none / (none - usual)
            : null;
    }

    /// <summary>
    /// The flow carries the holding of each activity's cheapest mode. A dearer one pays the rest on its least wait.
    /// </summary>
    private static double[] Supplies(Instance instance, TemporalNetwork network, double price)
    {
        var supplies = new double[network.Nodes];
        Array.Fill(supplies, double.MaxValue, 0, instance.Count);
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            supplies[mode.Activity] = Math.Min(supplies[mode.Activity], instance.Holding.PerPeriod(mode.Cost));
        }

        supplies[network.Source] = price;
        return supplies;
    }
}
