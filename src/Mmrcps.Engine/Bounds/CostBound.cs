using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>Lower bounds on cost that take about linear time.</summary>
internal static class CostBound
{
    public static double Of(Reduction reduction)
    {
        var instance = reduction.Instance;
        var tails = new Tails(reduction);
        var cheapest = new double[instance.Count];
        for (var j = 0; j < cheapest.Length; j++)
        {
            cheapest[j] = double.PositiveInfinity;
            foreach (ref readonly var mode in instance.Modes[j])
            {
                cheapest[j] = Math.Min(cheapest[j], mode.Cost);
            }
        }

        var bound = ByModes(reduction, tails, cheapest);
        foreach (var k in instance.Holding.Rate > 0 && !instance.HasCalendars ? Bottlenecks.Of(instance) : [])
        {
            bound = Math.Max(bound, ByQueueing(reduction, tails, cheapest, k));
        }

        return bound + ByFinishes(reduction) + HireBound.Of(reduction);
    }

    /// <summary>The last handover that a schedule can have if it is to cost no more than a given sum.</summary>
    public static int LastHandover(Instance instance, double cost)
    {
        var work = Enumerable.Range(0, instance.Count).Sum(j => instance.Modes[j].ToArray().Min(mode => mode.Cost));
        var (low, high) = (0, instance.Horizon);
        while (low < high)
        {
            var middle = high - ((high - low) / 2);
            var isAffordable = work + instance.CostOfHandover(middle) <= cost * (1 + Tolerance.Proof);
            (low, high) = isAffordable ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>Overhead and lateness, if everything finished as early as it could.</summary>
    private static double ByFinishes(Reduction reduction)
    {
        var instance = reduction.Instance;
        var cost = instance.CostOfHandover(reduction.EarliestHandover);
        for (var j = 0; instance.HasDueDates && j < instance.Count; j++)
        {
            cost += instance.LatenessCost(j).At(instance.Calendar.Worked(reduction.EarliestFinish[j]));
        }

        return cost * (1 - ModeRelaxation.Margin);
    }

    /// <summary>
    /// Prices each mode with its least holding and the holding that its length causes upstream, then charges for the
    /// budgets, resource energy and chains that the cheapest modes would break.
    /// </summary>
    private static double ByModes(Reduction reduction, Tails tails, double[] cheapest)
    {
        var instance = reduction.Instance;
        var upstream = new double[cheapest.Length];
        foreach (var j in instance.Network.Order)
        {
            if (tails.CriticalSuccessor[j] is { } successor)
            {
                upstream[successor] += upstream[j] + cheapest[j];
            }
        }

        var costs = new ModeRelaxation(instance, (in mode) =>
            instance.Holding.Total(mode.Cost, tails.Least(mode))
            + (instance.Holding.PerPeriod(upstream[mode.Activity]) *
                (instance.Lengths.Of(mode).Least - tails.Shortest[mode.Activity])));
        var (from, until) = reduction.Extent;
        long[] limits = [.. instance.Resources.Select(r => r.IsRenewable ? r.SupplyWithin(from, until) : r.Capacity)];
        for (var pass = 0; pass < costs.Passes; pass++)
        {
            var overused = costs.ChargeForResource(limits);
            if ((instance.HasCalendars || !ChargeForChain(reduction, costs)) && !overused)
            {
                break;
            }
        }

        return costs.Bound(instance.Selectors.Fees());
    }

    /// <summary>Charges for the chain that is latest in the cheapest modes, and says whether any is late.</summary>
    private static bool ChargeForChain(Reduction reduction, ModeRelaxation costs)
    {
        var instance = reduction.Instance;
        var timing = new (int Start, int Finish, Arc? Driver)[instance.Count];
        var (last, lateness) = (0, 0);
        foreach (var j in instance.Network.Order)
        {
            var (start, duration, driver) = (reduction.EarliestStart[j], costs.Chosen(j).Duration, (Arc?)null);
            foreach (var arc in instance.Network.Predecessors[j])
            {
                var linked = arc.EarliestStart(timing[arc.Other].Start, timing[arc.Other].Finish, new(duration));
                (start, driver) = linked >= start ? (linked, arc) : (start, driver);
            }

            timing[j] = (start, start + duration, driver);
            if (timing[j].Finish - reduction.LatestFinish[j] is var late && late > lateness)
            {
                (last, lateness) = (j, late);
            }
        }

        // A duration lengthens the chain if entered at the start and left at the finish. The reverse shortens it.
        var signs = new Dictionary<int, int>();
        for (Arc? arc = new(last, 0, true, false); lateness > 0 && arc is { } exit; arc = timing[exit.Other].Driver)
        {
            signs[exit.Other] = (exit.FromFinish ? 1 : 0) - (timing[exit.Other].Driver?.ToFinish == true ? 1 : 0);
        }

        return lateness > 0
            && costs.Charge([.. signs.Keys], (in mode) => signs[mode.Activity] * mode.Duration, lateness);
    }

    /// <summary>
    /// A busy resource keeps most work from finishing last. Treat it as one machine that does a job at a time at its
    /// full capacity. Smith's rule then gives the least holding: the most cost for its work goes nearest the handover.
    /// </summary>
    private static double ByQueueing(Reduction reduction, Tails tails, double[] cheapest, int resource)
    {
        var instance = reduction.Instance;
        var (ratios, queue, count) = (new double[cheapest.Length], new (int Activity, double Time)[cheapest.Length], 0);
        var held = 0.0;
        for (var j = 0; j < cheapest.Length; j++)
        {
            var (work, tail) = (double.PositiveInfinity, int.MaxValue);
            foreach (ref readonly var mode in instance.Modes[j])
            {
                (work, tail) = (Math.Min(work, mode.UseOf(resource)), Math.Min(tail, tails.Least(mode)));
            }

            if (work > 0 && cheapest[j] > 0)
            {
                (ratios[count], queue[count]) = (work / cheapest[j], (j, work / instance.Resources[resource].Peak));
                count++;
            }
            else
            {
                held += cheapest[j] * tail;
            }
        }

        Array.Sort(ratios, queue, 0, count);
        var (clock, halves) = (0.0, 0.0);
        foreach (var (j, time) in queue.AsSpan(0, count))
        {
            // The rule bounds the middle of each activity, which lies half its length from its finish.
            held += cheapest[j] * (clock + (time / 2));
            halves += cheapest[j] * tails.Longest[j] / 2;
            clock += time;
        }

        var total = instance.Holding.Total(cheapest.Sum(), wait: 0) + instance.Holding.PerPeriod(held);
        return (total * (1 - ModeRelaxation.Margin)) - instance.Holding.PerPeriod(halves);
    }
}
