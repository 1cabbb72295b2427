using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Shares a solve's search between crashing, levelling and annealing. Crashing gives a bound and a good schedule almost
/// at once, and is all that a project needs if only links and dates limit it. The other two order the work on scarce
/// resources: levelling where it may go early, and annealing on small projects and where holding makes it go late.
/// Crashing and levelling may each hand over to <see cref="ModeAnnealing"/>, which keeps their order.
/// </summary>
internal sealed class HybridSearch(
    Reduction reduction, Incumbent incumbent, ImprovementFeed feed, SolveClock clock, TimeSpan setUpTime) : ISearch
{
    /// <summary>
    /// Where annealing is needed, a large project is crashed for this share of a slice before it and after.
    /// </summary>
    private const double CrashingShare = 0.08;

    /// <summary>
    /// The share of what levelling leaves that annealing gets as a trial, to show which of the two gains faster.
    /// </summary>
    private const double TrialShare = 0.16;

    /// <summary>
    /// A trial needs time for this many of annealing's set-ups. With less, it would do little but set up.
    /// </summary>
    private const int TrialSetUps = 20;

    /// <summary>Crashing descends for this share before the modes are annealed, and after.</summary>
    private const double DescentShare = 0.04;

    /// <summary>
    /// The share of a slice for annealing the modes within levelling's order. With no time limit it comes on top.
    /// </summary>
    private const double PolishShare = 0.2;

    /// <summary>The share of what is then left that goes to the bound, in a long slice.</summary>
    private const double BranchingShare = 0.35;

    /// <summary>
    /// Where holding has a price, levelling gets this share only to meet a deadline that crashing cannot.
    /// </summary>
    private const double RescueShare = 0.3;

    /// <summary>Crashing gains quickly if one of its last few steps took this share off the cost.</summary>
    private const double ClearGain = 0.0005;

    private const int Patience = 3;

    /// <summary>With more choices of mode left open, the exact model takes much memory and proves nothing.</summary>
    private const int MostChoicesForProof = 10_000;

    private static readonly TimeSpan ShortestForBranching = TimeSpan.FromSeconds(1.5);

    private readonly SolveOptions options = incumbent.Options;
    private readonly WorkCounter work = new();
    private readonly ModeAnnealing? modeAnnealing =
        incumbent.Options.Objective == Objective.Cost && ModeSweep.Takes(reduction.Instance)
            ? new(reduction, incumbent, feed, setUpTime)
            : null;

    private Crasher? crasher;
    private LevellingTeam? levellers;
    private BranchBound? branches;
    private SearchTeam? team;

    // The last narrowing, and the value of the best schedule at the time.
    private Reduction? narrowed;
    private double? narrowedAt;

    // About how long crashing runs between two looks at the clock, once resources bind.
    private TimeSpan passTime;

    // The longest slice in which annealing has had a trial. It would do no better in a shorter one.
    private TimeSpan? longestWithTrial;

    /// <summary>Whether, as far as the search has seen, only links, dates and fees tie the modes together.</summary>
    private bool IsPureTradeoff =>
        crasher is { IsResourceBound: false } && (modeAnnealing is not null || !reduction.Instance.HasModeLimits);

    /// <summary>Crashing's share beside annealing. Small projects need none.</summary>
    private double ShareForCrashing => crasher is not null && Count > Tuning.LargestSmallProject ? CrashingShare : 0;

    private bool MayLevel => reduction.Instance.UsesRenewables && reduction.Instance.Allows(Shortcuts.Levelling);

    /// <summary>
    /// Levelling places work early, which holding makes dear. Annealing is better at small makespans.
    /// </summary>
    private bool IsLevelledFirst => MayLevel && (options.Objective == Objective.Cost
        ? !TimeSlices.IsSmall(reduction.Instance) && reduction.Instance.Allows(Shortcuts.EarlyStarts)
        : Count > Tuning.LargestSmallProject);

    private int Count => reduction.Instance.Count;

    public bool IsNearProof() => crasher is not null &&
        ((IsPureTradeoff && !reduction.Instance.HasModeLimits) || reduction.Instance.IsLinear) &&
        Narrowed().Instance.Modes.Items.Length - Count <= MostChoicesForProof;

    /// <summary>The reduction, less the modes and the late handovers that cannot match the best schedule.</summary>
    public Reduction Narrowed()
    {
        if (narrowed is null || narrowedAt != incumbent.Value)
        {
            (narrowed, narrowedAt) = (Narrow(), incumbent.Value);
        }

        return narrowed;
    }

    private Reduction Narrow()
    {
        if (incumbent.Value is not { } value ||
            (crasher is null && reduction.Instance is { HandoverCost.IsFree: true, HasCalendars: false }))
        {
            return reduction;
        }

        var instance = crasher?.Bound.Under(value) ?? reduction.Instance;
        var handover = options.Objective == Objective.Cost ? CostBound.LastHandover(instance, value) : (int)value;
        instance = handover < instance.Horizon ? instance with { Deadline = handover } : instance;
        return Reduction.Of(instance, options.Objective, options.Baseline) is { Cause: null } less ? less : reduction;
    }

    public void Run(TimeSlice slice)
    {
        SearchBudget Afresh() => new(work, (long?)slice.Work, clock.Time, slice.Time, clock.Cancellation);
        var budget = Afresh();
        if (crasher is null && options.Objective == Objective.Cost && !TimeSlices.IsSmall(reduction.Instance) &&
            budget.HasTimeFor(setUpTime * (reduction.Instance.UsesRenewables ? 3 : 1)))
        {
            var began = clock.Elapsed;
            crasher = new(reduction, budget, options.Seed, Preview);
            passTime = (clock.Elapsed - began) / 2;
            incumbent.RaiseBound(crasher.Bound.Value);
        }

        var polishing = modeAnnealing is { MayPolish: true } ? modeAnnealing : null;
        var keepsTimeToPolish = polishing is not null && slice.Time is not null;
        if (IsLevelledFirst && LevelWhileItLeads(keepsTimeToPolish ? budget.Share(1 - PolishShare) : budget))
        {
            polishing?.Polish(levellers!.Best, keepsTimeToPolish ? budget : Afresh().Share(PolishShare));
            return;
        }

        Crash(budget, ShareForCrashing);
        if (ShareForCrashing > 0 && incumbent.Schedule is null && !IsLevelledFirst && MayLevel)
        {
            budget = Renewed();
            Level(budget.Share(RescueShare));
            Crash(budget, incumbent.Schedule is null ? 0 : ShareForCrashing);
        }

        budget = Renewed();
        Refine(budget);

        // If nothing is valid yet and there is no time limit, the next search gets the whole of the work again.
        SearchBudget Renewed() =>
            (crasher is not null || levellers is not null) && incumbent.Schedule is null && slice.Time is null
                ? Afresh()
                : budget;
    }

    /// <summary>
    /// Levels for half of the budget, and gives annealing a trial. Whichever then gains more quickly gets the rest.
    /// </summary>
    /// <returns>Whether that is levelling.</returns>
    private bool LevelWhileItLeads(SearchBudget budget)
    {
        Crash(budget, share: 0);
        var time = budget.Remainder.Time;
        var wantsTrial = !(time < longestWithTrial) && budget.HasTimeFor(TrialSetUps * setUpTime);
        var gain = Level(budget.Share(wantsTrial ? 0.5 : 1));
        if (incumbent.Schedule is null && !budget.IsSpent)
        {
            // Annealing can also mend budgets and many dates.
            Anneal(budget, goal: double.MaxValue);
            gain = Level(budget.Share(wantsTrial ? 0.5 : 1));
        }

        if (levellers?.HasBegun != true || incumbent.Value is not { } before)
        {
            return false;
        }

        if (wantsTrial)
        {
            longestWithTrial = time;
            Refine(budget.Share(TrialShare));
            Branch(budget.Share(time >= ShortestForBranching ? BranchingShare : 0));
            if (before - incumbent.Value > gain)
            {
                return false;
            }

            Level(budget);
        }

        return true;
    }

    /// <summary>Levels, and returns what the second half of the budget gained.</summary>
    private double Level(SearchBudget budget)
    {
        var isInTime = levellers is not null || incumbent.Schedule is null || budget.HasTimeFor(setUpTime);
        return incumbent.IsSettled || budget.IsSpent || !isInTime
            ? 0
            : (levellers ??= new(reduction, crasher?.Best.Slots, incumbent, feed)).Run(budget, clock);
    }

    /// <summary>Branches among the schedules that could match the best, for as long as that raises the bound.</summary>
    private void Branch(SearchBudget budget)
    {
        if (crasher is null || incumbent is not { Value: { } value, IsSettled: false })
        {
            return;
        }

        branches ??= new(Narrowed());
        while (!budget.IsSpent && branches.IsGaining && !incumbent.IsSettled)
        {
            branches.Step(budget);
            incumbent.RaiseBound(Math.Min(branches.Value, value));
        }
    }

    /// <summary>Anneals, and crashes what that gives.</summary>
    private void Refine(SearchBudget budget)
    {
        var share = ShareForCrashing;
        if (share > 0 && incumbent is { Schedule: null, IsSettled: false } && !budget.IsSpent)
        {
            // Annealing's first valid schedule rushes everything. Crashing takes most of that cost off in a few steps.
            Anneal(budget.Share(1 - share), goal: double.MaxValue);
            Crash(budget, 2 * share);
        }

        if (!incumbent.IsSettled && (crasher is null || !budget.IsSpent))
        {
            Anneal(budget.Share(1 - share), incumbent.Goal);
            Crash(budget, share > 0 ? 1 : 0);
        }
    }

    /// <summary>
    /// Crashes for a share of the budget. It takes more until it has a valid schedule and while it gains quickly, and
    /// all of the budget if annealing is not needed.
    /// </summary>
    private void Crash(SearchBudget budget, double share)
    {
        if (crasher is null)
        {
            return;
        }

        if (modeAnnealing is not null && !crasher.IsResourceBound && !incumbent.IsSettled)
        {
            Descend(crasher, budget.Share(DescentShare), share: 0);
            modeAnnealing.Run(crasher, budget.Share(1 - DescentShare));
        }

        if (incumbent.Schedule is { } known && budget.HasTimeFor(setUpTime))
        {
            crasher.Adopt(known);
        }

        Descend(crasher, budget, share);
        if (crasher.Best.IsValid)
        {
            var schedule = Slot.ToSchedule(reduction.Instance, crasher.Best.Slots);
            RunningCost.Check(reduction.Instance, schedule, crasher.Best.Cost);
            incumbent.Offer(schedule, MethodName.Search);
        }
    }

    /// <summary>Takes crashing's steps, for as long as <see cref="Crash"/> says.</summary>
    private void Descend(Crasher search, SearchBudget budget, double share)
    {
        var (usual, toBeValid) = (budget.Share(share), budget.Share(Math.Min(1, 6 * share)));
        for (var idle = Patience; GoesOn(search.Best, isGaining: share > 0 && idle < Patience);)
        {
            var before = search.Best;
            search.Step(budget);
            idle = !before.IsValid || search.Best.Cost < before.Cost * (1 - ClearGain) ? 0 : idle + 1;
        }

        bool GoesOn(Solution best, bool isGaining)
        {
            var allowed = IsPureTradeoff || (best.IsValid && isGaining) ? budget : best.IsValid ? usual : toBeValid;
            return !allowed.IsSpent && (IsPureTradeoff || budget.HasTimeFor(passTime)) &&
                !(best.IsValid && incumbent.IsSettledBy(best.Cost));
        }
    }

    private void Preview(Solution solution)
    {
        if (feed.Wants(solution.Cost))
        {
            feed.Send(Slot.ToSchedule(reduction.Instance, solution.Slots), MethodName.Search);
        }
    }

    private void Anneal(SearchBudget budget, double goal)
    {
        team ??= new(
            new SearchInstances(reduction.Instance, options.Objective) { SetUpTime = setUpTime },
            options.Threads,
            options.Seed,
            options.WarmStart?.AsBaseline() ?? options.Baseline,
            new Previews(feed.Wants, schedule => feed.Send(schedule, MethodName.Search)));
        var (workLeft, timeLeft) = budget.Remainder;
        var before = team.WorkDone;
        foreach (var found in team.Run(incumbent.Schedule, goal, workLeft, clock.Time, timeLeft, clock.Cancellation))
        {
            if (found.Best is { } best)
            {
                incumbent.Offer(best, MethodName.Search);
            }
            else if (found.NearMiss is { } miss)
            {
                incumbent.OfferUnchecked(miss, MethodName.Search);
            }
        }

        work.Add(team.WorkDone - before);
    }
}
