namespace Mmrcps.Engine.Bounds;

internal static class CostBound
{
    public static double Of(Reduction reduction)
    {
        var project = reduction.Project;
        var waits = new Waits(reduction);
        var cheapest = new double[project.Activities.Length];
        for (var j = 0; j < cheapest.Length; j++)
        {
            cheapest[j] = double.PositiveInfinity;
            foreach (var m in reduction.Modes[j])
            {
                cheapest[j] = Math.Min(cheapest[j], project.StaticCost(project.Activities[j].Modes[m]));
            }
        }

        var bound = ByModes(reduction, waits, cheapest);
        foreach (var k in project.HoldingRate > 0 ? Bottlenecks.Of(reduction) : [])
        {
            bound = Math.Max(bound, ByQueueing(reduction, waits, cheapest, k));
        }

        return bound;
    }

    /// <summary>
    /// Prices each mode with its least holding and the holding that its length causes upstream, then charges for the
    /// budgets, resource energy and chains that the cheapest modes would break.
    /// </summary>
    private static double ByModes(Reduction reduction, Waits waits, double[] cheapest)
    {
        var project = reduction.Project;
        var upstream = new double[cheapest.Length];
        foreach (var j in project.Order)
        {
            if (waits.Follower[j] is { } follower)
            {
                upstream[follower] += upstream[j] + cheapest[j];
            }
        }

        var costs = new Relaxation(reduction, (j, mode) =>
            (project.StaticCost(mode) * (1 + (project.HoldingRate * (waits.Least(j, mode.Duration) + 1))))
            + (project.HoldingRate * upstream[j] * (mode.Duration - waits.Shortest[j])));
        var (from, until) = MakespanBound.Extent(reduction);
        var limits = project.Resources.Zip(reduction.Supplies, (resource, supply) =>
            resource.IsRenewable ? supply.Before(until) - supply.Before(from) : resource.Capacity).ToArray();
        for (var pass = 0; pass < costs.Passes; pass++)
        {
            var overused = costs.ChargeForResource(limits);
            if (!ChargeForChain(reduction, costs) && !overused)
            {
                break;
            }
        }

        return costs.Bound([.. project.Partners.Select(partner => partner.EngagementCost)]);
    }

    /// <summary>Charges for the chain that is latest in the cheapest modes, and says whether any is late.</summary>
    private static bool ChargeForChain(Reduction reduction, Relaxation costs)
    {
        var project = reduction.Project;
        var timing = new (long Start, int Duration, Link? Held)[project.Activities.Length];
        var (last, lateness) = (0, 0L);
        foreach (var j in project.Order)
        {
            timing[j] = (reduction.EarliestStart[j], costs.Chosen(j).Duration, null);
            foreach (var link in project.Activities[j].Links)
            {
                var before = timing[link.Predecessor];
                var start = before.Start + link.Distance(before.Duration, timing[j].Duration);
                if (start >= timing[j].Start)
                {
                    timing[j] = (start, timing[j].Duration, link);
                }
            }

            if (timing[j].Start + timing[j].Duration - reduction.LatestFinish[j] is var late && late > lateness)
            {
                (last, lateness) = (j, late);
            }
        }

        // A duration lengthens the chain if entered at the start and left at the finish. The reverse shortens it.
        var signs = new Dictionary<int, int>();
        for (Link? link = new Link(last); lateness > 0 && link is { } exit; link = timing[exit.Predecessor].Held)
        {
            signs[exit.Predecessor] =
                (exit.FromFinish ? 1 : 0) - (timing[exit.Predecessor].Held?.ToFinish == true ? 1 : 0);
        }

        return lateness > 0 && costs.Charge([.. signs.Keys], (j, mode) => signs[j] * mode.Duration, lateness);
    }

    /// <summary>
    /// Not everything can finish last. Were the resource one fast machine, Smith's rule would hold the least money:
    /// the most cost for its work goes nearest the handover.
    /// </summary>
    private static double ByQueueing(Reduction reduction, Waits waits, double[] cheapest, int resource)
    {
        var project = reduction.Project;
        var (ratios, queue, count) = (new double[cheapest.Length], new (int Activity, double Time)[cheapest.Length], 0);
        var held = 0.0;
        for (var j = 0; j < cheapest.Length; j++)
        {
            var work = double.PositiveInfinity;
            foreach (var m in reduction.Modes[j])
            {
                var mode = project.Activities[j].Modes[m];
                work = Math.Min(work, (double)Need.AmountOf(mode, resource) * mode.Duration);
            }

            if (work > 0 && cheapest[j] > 0)
            {
                (ratios[count], queue[count]) = (work / cheapest[j], (j, work / reduction.Supplies[resource].Peak));
                count++;
            }
            else
            {
                held += cheapest[j] * waits.Least(j, waits.Longest[j]);
            }
        }

        Array.Sort(ratios, queue, 0, count);
        var (clock, halves) = (0.0, 0.0);
        foreach (var (j, time) in queue.AsSpan(0, count))
        {
            // The rule bounds the middle of each activity, which lies half its length from its finish.
            held += cheapest[j] * (clock + (time / 2));
            halves += cheapest[j] * waits.Longest[j] / 2;
            clock += time;
        }

        var total = (cheapest.Sum() * (1 + project.HoldingRate)) + (project.HoldingRate * held);
        return (total * (1 - Relaxation.Rounding)) - (project.HoldingRate * halves);
    }
}
