using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Confidence;

/// <summary>
/// A local search along the edge of the confidence. A period of slack has a price, and a change is kept if it gains at
/// that price. The price rises while the plan is unsafe and falls while it is safe, so the search buys safety where it
/// is cheap and sells it where it is dear.
/// </summary>
internal sealed class SafetySearch(Instance instance, SolveOptions options, Shortlist shortlist, SearchBudget budget)
{
    private const int MostIdleRounds = 25;
    private const double PriceStep = 1.02, PriceRange = 100;

    /// <summary>What building a plan takes, in runs.</summary>
    private const int BuildWork = 8;

    private readonly PairedSample sample = new(instance, options.Confidence!.Value, budget.Counter);
    private double usualPrice, price;

    public void Run()
    {
        // The edge lies between the best plan and the safest of the cheaper ones. Their costs give the first price.
        var start = shortlist.Best;
        var rival = shortlist.Plans.Where(plan => Tolerance.IsBelow(plan.Value, start.Value)).MaxBy(plan => plan.Slack);
        price = usualPrice = rival is null
            ? (1 + start.Value) / 1_000
            : (start.Value - rival.Value) / Math.Max(0.5, start.Slack - rival.Slack);

        // The search starts from the cheaper plan if that is much nearer to the edge.
        start = rival is not null && -2 * rival.Slack < start.Slack ? rival : start;
        var draft = new BufferedPlan(Slot.AllOf(instance, start.Schedule)!, new int[instance.Count]);

        // The scheme cannot see what hire costs, so it gets no more units than the plan has.
        var hired = instance.WithinPeaksOf(start.Schedule);
        var moves = new SafetyMoves(hired, options.Seed);
        var (plan, slack) = (new BufferedScheme(hired).Build(draft, draft.Finish), start.Slack);
        for (int round = 1, idle = 0; plan is not null && idle < MostIdleRounds && !budget.IsSpent; round++)
        {
            // Fresh draws for each round keep the plan from being fitted to a few runs.
            sample.Reset(plan, new(options.Seed, Shortlist.Series + round));
            plan = Round(moves, plan, slack, budget.Take(2.0 * shortlist.Runs * instance.Count));
            var best = shortlist.Best;
            slack = shortlist.Add(Slot.ToSchedule(instance, plan.Slots), MethodName.Confidence, isAtEdge: true).Slack;
            budget.Counter.Add((long)shortlist.Runs * instance.Count);
            idle = ReferenceEquals(best, shortlist.Best) ? idle + 1 : 0;
        }
    }

    /// <summary>Gives the cheapest plan on the way that seemed safe and a gain, or else the last.</summary>
    private BufferedPlan Round(SafetyMoves moves, BufferedPlan plan, double slack, SearchBudget share)
    {
        var (found, toBeat) = ((BufferedPlan?)null, shortlist.Best.IsSafe ? shortlist.Best.Value : double.MaxValue);
        for (var step = 0; !share.IsSpent; step++)
        {
            budget.Counter.Add(BuildWork * instance.Count);
            var other = step % 2 == 0 && sample.LateChain() is [_, ..] chain
                ? moves.Safer(plan, chain)
                : moves.Cheaper(plan);
            if (other is null || other.Slots.AsSpan().SequenceEqual(plan.Slots))
            {
                continue;
            }

            if (sample.Replace(other, (plan.Cost - other.Cost) / price) is { } delay)
            {
                (plan, slack) = (other, slack - delay);
            }

            (found, toBeat) = slack >= 0 && Tolerance.IsBelow(plan.Cost, toBeat) ? (plan, plan.Cost) : (found, toBeat);
            price = Math.Clamp(
                slack < 0 ? price * PriceStep : price / PriceStep, usualPrice / PriceRange, usualPrice * PriceRange);
        }

        return found ?? plan;
    }
}
