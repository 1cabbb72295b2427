using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Retiming;
using Mmrcps.Engine.Unscheduling;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// The search for a project with hire or maximum lags, where work must be able to wait on purpose. The usual methods
/// solve it without those, for a bound and a start. Unscheduling, or dates in their place, then keep the maximum lags,
/// and retiming lowers the cost.
/// </summary>
/// <param name="reduction">The whole problem.</param>
/// <param name="incumbent">Gets the schedules and the bound.</param>
/// <param name="feed">Hears of the schedules as they come.</param>
/// <param name="clock">The clock of the whole solve.</param>
/// <param name="solve">Solves a project that has no hire and no maximum lags.</param>
internal sealed class TimingSearch(
    Reduction reduction,
    Incumbent incumbent,
    ImprovementFeed feed,
    SolveClock clock,
    Func<Instance, SolveOptions, SolveResult> solve) : ISearch
{
    /// <summary>
    /// The share of the effort for the solve without hire and maximum lags. It is larger with only a few maximum lags,
    /// which seldom change much.
    /// </summary>
    private const double RelaxedShare = 0.2, FewLagsShare = 0.45;

    /// <summary>The share of what is left for each solve that has dates in place of the maximum lags.</summary>
    private const double DatedShare = 0.6;

    /// <summary>Retiming begins this far towards cold if heating up would lose more than it could win back.</summary>
    private const double Polish = 0.75;

    private readonly Instance instance = reduction.Instance;
    private readonly SolveOptions options = incumbent.Options;
    private SolveResult? relaxed;

    // The size of the longest retiming so far, in work or in ticks.
    private long longestRun;
    private int turns;

    /// <summary>With many maximum lags, a schedule that ignores them says little about one that keeps them.</summary>
    private bool HasFewLags => instance.MaxLags?.Predecessors.Items.Length <= instance.Count / 4 &&
        !TimeSlices.IsSmall(instance);

    public bool IsNearProof() => false;

    public Reduction Narrowed() => reduction;

    public void Run(TimeSlice slice)
    {
        var budget = new SearchBudget(new(), (long?)slice.Work, clock.Time, slice.Time, clock.Cancellation);
        var isFirst = relaxed?.Schedule is null;
        if (isFirst && (options.Objective == Objective.Cost || HasFewLags))
        {
            SolveRelaxed(budget);
        }

        if (isFirst && HasFewLags && relaxed?.Schedule is { } near)
        {
            KeepMaxLags(near, budget);
        }

        if (instance.MaxLags is not null && (options.Objective == Objective.Makespan || incumbent.Schedule is null))
        {
            Unschedule(incumbent.Schedule ?? relaxed?.Schedule, budget, wantsAny: options.Objective == Objective.Cost);
        }

        if (options.Objective == Objective.Cost && incumbent.Schedule is { } start)
        {
            Retime(start, budget);
        }
    }

    private bool GoesOn(SearchBudget budget) => !incumbent.IsSettled && !budget.IsSpent;

    private void SolveRelaxed(SearchBudget budget)
    {
        var first = HasFewLags && instance.Hires.IsEmpty ? FewLagsShare : RelaxedShare;

        // A second try is made only if the first finds nothing. Retiming needs a start, so hire alone can spend more.
        foreach (var share in (double[])[first, instance.MaxLags is null ? 0.8 : first])
        {
            if (relaxed?.Schedule is null && GoesOn(budget))
            {
                relaxed = Solve(MaxLagDates.Implied(reduction, instance), budget, share, warmStart: null);
                incumbent.RaiseBound(relaxed.ProvenBound + HireBound.Of(reduction));
            }
        }
    }

    /// <summary>
    /// Most maximum lags are kept by holding work back within its float. If that is not enough, or loses anything, the
    /// usual methods solve the project again with dates in place of the lags.
    /// </summary>
    private void KeepMaxLags(Schedule near, SearchBudget budget)
    {
        var held = Unscheduler.Of(instance, near, keepsStarts: true);
        incumbent.OfferUnchecked(held, MethodName.Search);
        feed.SendBest();
        if (incumbent.Schedule is not null)
        {
            if (instance.Hires.IsEmpty && Tolerance.IsBelow(relaxed!.Value!.Value, incumbent.Value!.Value))
            {
                SolveDated(near, share: 0, warmStart: null);
                SolveDated(incumbent.Schedule, share: 0.5, warmStart: incumbent.Schedule);
            }

            return;
        }

        foreach (var (guide, share) in ((Schedule, double)[])[(near, 0), (near, 1), (held, 0.5)])
        {
            if (incumbent.Schedule is null)
            {
                SolveDated(guide, share, warmStart: null);
            }
        }

        void SolveDated(Schedule guide, double share, Schedule? warmStart)
        {
            if (GoesOn(budget))
            {
                var dated = MaxLagDates.Near(reduction, instance, guide, share);
                Solve(dated, budget, instance.Hires.IsEmpty ? DatedShare : RelaxedShare, warmStart);
            }
        }
    }

    private SolveResult Solve(Instance serial, SearchBudget budget, double share, Schedule? warmStart)
    {
        var (work, time) = budget.Share(share).Remainder;
        budget.Counter.Add(work ?? 0);
        var result = solve(serial, options with
        {
            Method = Method.Search,
            TimeLimit = time,
            Effort = options.Effort * share,
            WarmStart = warmStart,
            TargetGap = 0,
            SkipsRules = true,
            SkipsTieBreak = true,
        });
        if (result.Schedule is { } schedule)
        {
            var isBaseline = result.Method == MethodName.Baseline && warmStart is null;
            incumbent.OfferUnchecked(schedule, isBaseline ? MethodName.Baseline : MethodName.Search);
            feed.SendBest();
        }

        return result;
    }

    private void Unschedule(Schedule? known, SearchBudget budget, bool wantsAny)
    {
        var guide = (known is null ? null : Slot.AllOf(instance, known)) ??
            [.. reduction.EarliestStart.ToArray().Select((at, j) => new Slot(instance.Modes.First(j), at, at))];
        OnEachThread(budget, (seed, own) =>
        {
            var search = new LagSearch(instance, seed);
            search.Run(guide, own, () => wantsAny || Preview(search.Best!, search.Finish));
            return search.Best;
        });
    }

    private void Retime(Schedule start, SearchBudget budget)
    {
        if (Slot.AllOf(instance, start) is not { } slots || instance.FinishOf(start) > instance.Horizon)
        {
            return;
        }

        var size = budget.Remainder.Work ?? budget.Remainder.Time!.Value.Ticks;
        var from = size < longestRun / 2 || (HasFewLags && instance.Hires.IsEmpty) ? Polish : 0;
        longestRun = Math.Max(longestRun, size);
        OnEachThread(budget, (seed, own) =>
        {
            var retimer = new Retimer(reduction, slots, seed);
            bool OnImprovement() => Preview(retimer.Best!, retimer.Cost);
            if (from == 0 && TimeSlices.IsSmall(instance))
            {
                retimer.RunWithTrials(own, OnImprovement);
            }
            else
            {
                retimer.Run(from, own, OnImprovement);
            }

            return retimer.Best;
        });
    }

    /// <summary>Each thread has a seed and a count of work of its own. Their schedules are offered in order.</summary>
    private void OnEachThread(SearchBudget budget, Func<ulong, SearchBudget, Slot[]?> search)
    {
        if (!GoesOn(budget))
        {
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(clock.Cancellation);
        var ((work, time), turn) = (budget.Remainder, turns++);
        (Slot[]? Best, long Work) Search(int thread)
        {
            var own = new SearchBudget(new(), work, clock.Time, time, stop.Token);
            var seed = ((ulong)((turn << 8) + thread) << 32) | options.Seed;
            return (search(seed, own), own.WorkDone);
        }

        var found = SearchThreads.Run(options.Threads, Search, stop);
        budget.Counter.Add(found[0].Work);
        foreach (var best in found.Select(one => one.Best).OfType<Slot[]>())
        {
            incumbent.Offer(Slot.ToSchedule(instance, best), MethodName.Search);
        }

        feed.SendBest();
    }

    /// <summary>Shows slots to the feed, and says whether the search can stop at them.</summary>
    private bool Preview(Slot[] slots, double value)
    {
        if (feed.Wants(value))
        {
            feed.Send(Slot.ToSchedule(instance, slots), MethodName.Search);
        }

        // Retiming's own value is only near the true cost.
        return incumbent.IsSettledBy(value) &&
            incumbent.IsSettledBy(instance.ValueOf(Slot.ToSchedule(instance, slots), options.Objective));
    }
}
