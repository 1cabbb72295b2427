using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Shares a solve's search between crashing and annealing. Crashing gives a bound and a good schedule almost at once,
/// and is all that a project needs if only links and dates limit it. Annealing orders the work on scarce resources.
/// </summary>
internal sealed class HybridSearch(
    Reduction reduction, Incumbent incumbent, ImprovementFeed feed, SolveClock clock, TimeSpan setUpTime)
{
    private const string Name = "search";

    /// <summary>
    /// Where annealing is needed, a large project is crashed for this share of a slice before it and after.
    /// </summary>
    private const double CrashingShare = 0.08;

    private readonly SolveOptions options = incumbent.Options;
    private readonly WorkCounter work = new();
    private readonly bool hasOtherLimits = !reduction.Instance.EngagementCosts.IsEmpty ||
        reduction.Instance.Resources.Any(resource => !resource.IsRenewable);

    private Crasher? crasher;
    private SearchTeam? team;

    /// <summary>Whether, as far as the search has seen, only links and dates limit the project.</summary>
    public bool IsPureTradeoff => crasher is { IsResourceBound: false } && !hasOtherLimits;

    private int Count => reduction.Instance.Count;

    /// <summary>The reduction, less the modes that the search's bound shows to be too dear.</summary>
    public Reduction Narrowed() => crasher is not null && incumbent.Value is { } cost
        ? Reduction.Of(crasher.Bound.Under(cost), Objective.Cost, options.Baseline)
        : reduction;

    public void Run(TimeSlice slice)
    {
        var budget = new SearchBudget(work, (long?)slice.Work, clock.Time, slice.Time, clock.Cancellation);
        if (crasher is null && options.Objective == Objective.Cost && Count > TimeSlices.ProvableSize &&
            budget.HasTimeFor(setUpTime))
        {
            crasher = new(reduction, budget, options.Seed, Preview);
            incumbent.RaiseBound(crasher.Bound.Value);
        }

        var share = crasher is not null && Count > Tuning.LargestSmallProject ? CrashingShare : 0;
        Crash(budget, share);
        if (!incumbent.IsSettled && (crasher is null || !budget.IsSpent))
        {
            Anneal(budget.Share(1 - share));
            Crash(budget, share > 0 ? 1 : 0);
        }
    }

    /// <summary>
    /// Takes the whole budget if annealing is not needed. It takes more than its share to become valid.
    /// </summary>
    private void Crash(SearchBudget budget, double share)
    {
        if (crasher is null)
        {
            return;
        }

        if (incumbent.Schedule is { } best)
        {
            crasher.Adopt(best);
        }

        var (usual, toBeValid) = (budget.Share(share), budget.Share(Math.Min(1, 6 * share)));
        while (!(IsPureTradeoff ? budget : crasher.Best.IsValid ? usual : toBeValid).IsSpent &&
            !(crasher.Best.IsValid && incumbent.IsSettledBy(crasher.Best.Cost)))
        {
            crasher.Step(budget);
        }

        if (crasher.Best.IsValid)
        {
            incumbent.Offer(Slot.ToSchedule(reduction.Instance, crasher.Best.Slots), Name);
        }
    }

    private void Preview(Solution solution)
    {
        if (feed.Wants(solution.Cost))
        {
            feed.Send(Slot.ToSchedule(reduction.Instance, solution.Slots), Name);
        }
    }

    private void Anneal(SearchBudget budget)
    {
        team ??= new(
            new SearchInstances(reduction.Instance, options.Objective) { SetUpTime = setUpTime },
            options.Threads,
            options.Seed,
            options.WarmStart?.AsBaseline() ?? options.Baseline,
            new Previews(feed.Wants, schedule => feed.Send(schedule, Name)));
        var (workLeft, timeLeft) = budget.Remainder;
        foreach (var found in
            team.Run(incumbent.Schedule, incumbent.Goal, workLeft, clock.Time, timeLeft, clock.Cancellation))
        {
            if (found.Best is { } best)
            {
                incumbent.Offer(best, Name);
            }
            else if (found.NearMiss is { } miss)
            {
                incumbent.OfferUnchecked(miss, Name);
            }
        }

        work.Add(workLeft ?? 0);
    }
}
