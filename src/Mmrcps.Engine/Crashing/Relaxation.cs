using System.Runtime.CompilerServices;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// The linear relaxation of the time-cost trade-off, in which an activity may mix its modes and renewable resources
/// have no limit. It is solved as a game. The activities mix their modes to pay least, given the prices of time and
/// budgets. The prices move to the arcs that are tightest, given the modes. A round takes time in proportion to the
/// project.
/// </summary>
internal sealed class Relaxation
{
    /// <summary>The lateness that is let pass at a typical price, as a share of the project's length.</summary>
    private const double LatenessShare = 5e-5;

    /// <summary>
    /// A handover with a price is kept this share too early. The flow would otherwise go as readily to pinned work,
    /// which never has slack either.
    /// </summary>
    private const double HandoverMargin = 0.01;

    private readonly Instance instance;
    private readonly RegretMatching routes, mixes;
    private readonly AllOrNonePrices allOrNone;
    private readonly double[] supplies, durations, starts, spent, meanFlows;
    private readonly AdaptiveStep[] budgetSteps, dueSteps;

    // By arc and by mode, their mean lengths. A due date's arc is lengthened while keeping it costs more than lateness.
    private readonly double[] lags, lengths;
    private readonly int earliestHandover, horizon;
    private readonly double typicalPrice;
    private AdaptiveStep deadlineStep;
    private int rounds;

    /// <param name="instance">The reduction's, or that with further links.</param>
    /// <param name="reduction">Says when each activity can be.</param>
    /// <param name="takesLeast">
    /// Whether work and lags on other calendars are as short as a bound must take them.
    /// </param>
    public Relaxation(Instance instance, Reduction reduction, bool takesLeast = false)
    {
        var network = new TemporalNetwork(instance);
        (this.instance, Network, dueSteps) = (instance, network, new AdaptiveStep[network.Dues.Length]);
        earliestHandover = instance.Calendar.Worked(reduction.EarliestHandover);
        horizon = instance.Calendar.Worked(instance.Horizon);
        double LagOf(int j, Arc arc) => j == network.Source ? arc.Lag
            : takesLeast ? instance.Lengths.Least(arc, reduction.RangeOf(j))
            : instance.Lengths.Likely(arc.Lag, arc.Calendar, reduction.RangeOf(j));
        double LengthOf(CompiledMode mode) => instance.ForgoneLead(mode) + (takesLeast
            ? instance.Lengths.Of(mode, reduction.RangeOf(mode.Activity)).Least
            : instance.Lengths.Likely(mode.Duration, mode.Calendar, reduction.RangeOf(mode.Activity)));
        (lags, lengths) = (network.Lags(LagOf), [.. instance.Modes.Select(LengthOf).Items]);
        (routes, mixes) = (new(network.Arcs.Items.Length), new(instance.Modes.Items.Length));
        (supplies, durations) = (new double[network.Nodes], new double[network.Nodes]);
        (starts, MeanDurations) = (new double[network.Nodes], new double[network.Nodes]);
        (spent, budgetSteps) = (new double[instance.Resources.Length], new AdaptiveStep[instance.Resources.Length]);
        (Flows, allOrNone, meanFlows) = (new(network), new(instance), new double[lags.Length]);

        // Each price starts at a tenth of what the project costs for each unit of its limit.
        var guess = 1e-30;
        foreach (ref readonly var mode in instance.Modes.Items)
        {
            guess += 0.1 * mode.Cost / instance.Modes[mode.Activity].Length;
        }

        var length = instance.Deadline is null && instance.PricesHandover ? earliestHandover : horizon;
        supplies[network.Source] = typicalPrice = (guess / (length + 1.0)) + instance.HandoverCost.RateAt(length);
        BudgetPrices = [.. instance.Resources.Select(r => r.IsRenewable ? 0 : guess / (r.Capacity + 1.0))];
        starts[network.Handover] = length;
        MixModes();
    }

    public TemporalNetwork Network { get; }

    public Flows Flows { get; }

    /// <summary>By arc, its share of the flow that leaves its node.</summary>
    public double[] Shares => routes.Shares;

    /// <summary>By resource, what a unit of a budget is worth.</summary>
    public double[] BudgetPrices { get; }

    /// <summary>What a period of the deadline is worth.</summary>
    public double DeadlinePrice => supplies[Network.Source];

    /// <summary>When the project ends.</summary>
    public double Handover => instance.PricesHandover
        ? Math.Clamp(starts[Network.Handover] / (1 - HandoverMargin), earliestHandover, horizon)
        : starts[Network.Handover];

    /// <summary>
    /// By node, its mean duration over the rounds so far. Single rounds swing about the solution, and the mean settles
    /// on it.
    /// </summary>
    public double[] MeanDurations { get; }

    /// <summary>The share of each budget to leave unspent, for what rounding may add.</summary>
    public double BudgetReserve
    {
        get;
        set => (field, rounds) = (value, Math.Min(rounds, 1));
    }

    /// <summary>
    /// By node, the time that the work before it needs: never less than it would in its shortest modes.
    /// </summary>
    public double[] EarliestStarts()
    {
        var shortest = new double[Network.Nodes];
        for (var j = 0; j < instance.Count; j++)
        {
            shortest[j] = lengths[instance.Modes.First(j)..instance.Modes.End(j)].Min();
        }

        // The mean may overrun a little. That is taken off evenly, so that no part of the project bears it all.
        var mean = ForwardPass(MeanDurations);
        var scale = Math.Min(1, (Handover + 1) / (mean[Network.Handover] + 1));
        return [.. mean.Zip(ForwardPass(shortest), (usual, least) => Math.Max(scale * usual, least))];
    }

    /// <summary>By node, the last start that leaves the work after it its mean durations.</summary>
    public double[] LatestStarts()
    {
        var times = new double[Network.Nodes];
        times[Network.Handover] = Handover;
        foreach (var j in Network.Order.Reverse())
        {
            times[j] = double.MaxValue;
            for (var a = Network.Arcs.First(j); a < Network.Arcs.End(j); a++)
            {
                times[j] = Math.Min(times[j], times[Network.Arcs.Item(a).Other] - Distance(j, a, MeanDurations));
            }
        }

        return times;
    }

    /// <summary>
    /// As <see cref="Shares"/> and <see cref="DeadlinePrice"/>, for the mean flow of the rounds so far.
    /// </summary>
    public (double[] Shares, double DeadlinePrice) MeanFlow()
    {
        var (shares, price) = (routes.Shares.ToArray(), 0.0);
        foreach (var j in Network.Order)
        {
            var (first, end) = (Network.Arcs.First(j), Network.Arcs.End(j));
            var total = new ArraySegment<double>(meanFlows, first, end - first).Sum();
            for (var a = first; a < end && total > 1e-100; a++)
            {
                shares[a] = meanFlows[a] / total;
            }

            price = j == Network.Source ? total : price;
        }

        return (shares, price);
    }

    /// <summary>For the arc of a due date, the time by which it pays to finish.</summary>
    public double Target(int arc) => -lags[arc];

    /// <summary>What a mode's use of budgets is worth, with what all-or-none selectors move to it.</summary>
    /// <remarks>The mode may be one that this instance leaves out.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Charge(in CompiledMode mode)
    {
        var charge = mode.Selectors.IsEmpty ? 0 : allOrNone.ChargeOf(mode);
        foreach (var (k, amount) in mode.Needs.Budgets)
        {
            charge += BudgetPrices[k] * amount;
        }

        return charge;
    }

    public void Run(int count, in SearchBudget budget)
    {
        for (var i = 0; i < count && (rounds == 0 || !budget.IsSpent); i++)
        {
            RouteFlows();
            rounds++;
            AdjustPrices();
            Flows.Route(supplies, routes.Shares);
            MixModes();
            AverageFlows();
            budget.Counter.Add((routes.Shares.Length + mixes.Shares.Length) / 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageFlows()
    {
        // Later rounds weigh more in the mean, since they are nearer to the solution.
        var (newest, flows) = (4.0 / (rounds + 3), Flows.OfArc);
        for (var a = 0; a < flows.Length; a++)
        {
            meanFlows.At(a) += newest * (flows[a] - meanFlows.At(a));
        }
    }

    /// <summary>The least time that an arc puts between two starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(int from, int number, double[] durations)
    {
        ref readonly var arc = ref Network.Arcs.Item(number);
        return lags.At(number) + (arc.FromFinish ? durations.At(from) : 0) -
            (arc.ToFinish ? durations.At(arc.Other) : 0);
    }

    private double[] ForwardPass(double[] durations)
    {
        var times = new double[Network.Nodes];
        foreach (var j in Network.Order)
        {
            for (var a = Network.Arcs.First(j); a < Network.Arcs.End(j); a++)
            {
                ref var time = ref times[Network.Arcs.Item(a).Other];
                time = Math.Max(time, times[j] + Distance(j, a, durations));
            }
        }

        return times;
    }

    /// <summary>The backward pass, with each minimum replaced by a mix that leans to the lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RouteFlows()
    {
        var arcs = Network.Arcs;
        for (var p = Network.Order.Length - 1; p >= 0; p--)
        {
            var j = Network.Order[p];
            for (var a = arcs.First(j); a < arcs.End(j); a++)
            {
                routes.Values.At(a) = starts.At(arcs.Item(a).Other) - Distance(j, a, durations);
            }

            var (first, end) = (arcs.First(j), arcs.End(j));
            starts.At(j) = rounds == 0 ? routes.ChooseLowest(first, end) : routes.Update(first, end);
        }
    }

    /// <summary>Raises the price of each limit that is broken, and lowers that of each that is kept.</summary>
    private void AdjustPrices()
    {
        // Where a path has no slack in any mode, a mix is never early, and the price would rise without end. So the
        // higher the price, the more lateness is let pass.
        var tolerated = LatenessShare * Handover * DeadlinePrice / typicalPrice;
        var lateness = -starts[Network.Source] - tolerated;
        supplies[Network.Source] *=
            Math.Exp(deadlineStep.Next(instance.PricesHandover ? MoveHandover(lateness) : lateness));
        foreach (var (k, resource) in instance.Resources.Index())
        {
            BudgetPrices[k] *= Math.Exp(budgetSteps[k].Next(spent[k] - ((1 - BudgetReserve) * resource.Capacity)));
        }

        foreach (var (i, (j, arc)) in Network.Dues.Index())
        {
            var (due, price) = (instance.LatenessCost(j).FreeUntil, instance.LatenessCost(j).RateAt(Target(arc)));
            var later = (Target(arc) + 1) * Math.Exp(dueSteps[i].Next(Flows.OfArc[arc] - price) / 4);
            lags[arc] = -Math.Clamp(later - 1, due, Math.Max(due, Handover));
        }
    }

    /// <summary>
    /// Where the handover has a price, it goes to where the work ends. The price of time must then match what a later
    /// one costs: overhead, and more holding for work that dates keep in place.
    /// </summary>
    /// <returns>A figure that is positive if the price of time should rise.</returns>
    private double MoveHandover(double lateness)
    {
        var wanted = (1 - HandoverMargin) * (starts[Network.Handover] + lateness);
        starts[Network.Handover] = Math.Clamp(wanted, (1 - (5 * HandoverMargin)) * earliestHandover, horizon);
        var cost = Flows.OfHandover + instance.HandoverCost.RateAt(Handover);
        return starts[Network.Handover] == horizon && cost < 0 ? lateness : cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MixModes()
    {
        var (modes, holding) = (instance.Modes, instance.Holding);
        var newest = 3.0 / (Math.Max(rounds, 1) + 2);
        Array.Clear(spent);
        for (var j = 0; j < instance.Count; j++)
        {
            var wait = rounds == 0 ? 0 : starts.At(Network.Handover) - starts.At(j) - durations.At(j);
            for (var m = modes.First(j); m < modes.End(j); m++)
            {
                ref readonly var mode = ref modes.Item(m);
                mixes.Values.At(m) =
                    holding.Total(mode.Cost, wait) + (Flows.OfDuration.At(j) * lengths.At(m)) + Charge(mode);
            }
        }

        allOrNone.Balance(mixes.Values);
        for (var j = 0; j < instance.Count; j++)
        {
            int first = modes.First(j), end = modes.End(j);
            _ = rounds == 0 ? mixes.ChooseLowest(first, end) : mixes.Update(first, end);
            double duration = 0, cost = 0;
            for (var m = first; m < end; m++)
            {
                ref readonly var mode = ref modes.Item(m);
                var share = mixes.Shares.At(m);
                (duration, cost) = (duration + (share * lengths.At(m)), cost + (share * mode.Cost));
                foreach (var (k, amount) in mode.Needs.Budgets)
                {
                    spent.At(k) += share * amount;
                }
            }

            (durations.At(j), supplies.At(j)) = (duration, holding.PerPeriod(cost));
            MeanDurations.At(j) += newest * (duration - MeanDurations.At(j));
        }
    }
}
