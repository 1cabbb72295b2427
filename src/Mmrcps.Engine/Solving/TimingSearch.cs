using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Retiming;
using Mmrcps.Engine.Unscheduling;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// The search for a project with hire or maximum lags, where work must be able to wait on purpose. The usual methods
/// solve it without those, for a bound and a start. Unscheduling or anchors then keep the maximum lags, and retiming
/// lowers the cost.
/// </summary>
/// <param name="reduction">The whole problem.</param>
/// <param name="incumbent">Gets the schedules and the bound.</param>
/// <param name="feed">Hears of the schedules as they come.</param>
/// <param name="clock">The solve's.</param>
/// <param name="solve">Solves a project that has neither.</param>
internal sealed class TimingSearch(
    Reduction reduction,
    Incumbent incumbent,
    ImprovementFeed feed,
    SolveClock clock,
    Func<Instance, SolveOptions, SolveResult> solve) : ISearch
{
    private const string Name = "search";

    /// <summary>
    /// The share for the relaxed solve. It is larger with only a few maximum lags, which seldom change much.
    /// </summary>
    private const double RelaxedShare = 0.2, NearlyWholeShare = 0.45;

    /// <summary>The share of what is left for each anchored solve.</summary>
    private const double AnchoredShare = 0.6;

    /// <summary>Retiming begins this far towards cold if heating up would lose more than it could win back.</summary>
    private const double Polish = 0.75;

    private readonly Instance instance = reduction.Instance;
    private readonly SolveOptions options = incumbent.Options;
    private SolveResult? relaxed;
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
            Mend(near, budget);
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

    private bool IsOpen(SearchBudget budget) => !incumbent.IsSettled && !budget.IsSpent;

    private void SolveRelaxed(SearchBudget budget)
    {
        var first = HasFewLags && instance.Hires.IsEmpty ? NearlyWholeShare : RelaxedShare;
        foreach (var share in (double[])[first, instance.MaxLags is null ? 0.8 : first])
        {
            if (relaxed?.Schedule is null && IsOpen(budget))
            {
                relaxed = Solve(Anchors.Implied(reduction, instance), budget, share, warmStart: null);
                incumbent.RaiseBound(SetupCases.BoundOf(relaxed) + HireBound.Of(reduction));
            }
        }
    }

    /// <summary>
    /// Most maximum lags are kept by holding work back within its float. If that is not enough, or loses anything, the
    /// usual methods solve the project again with anchors.
    /// </summary>
    private void Mend(Schedule near, SearchBudget budget)
    {
        var held = Unscheduler.Of(instance, near, keepsStarts: true);
        incumbent.OfferUnchecked(held, Name);
        Show();
        if (incumbent.Schedule is not null)
        {
            if (instance.Hires.IsEmpty && Tolerance.IsBelow(relaxed!.Value!.Value, incumbent.Value!.Value))
            {
                Anchor(Anchors.Near(reduction, instance, near, share: 0), warmStart: null);
                Anchor(Anchors.Near(reduction, instance, incumbent.Schedule, share: 0.5), incumbent.Schedule);
            }

            return;
        }

        foreach (var (guide, share) in ((Schedule, double)[])[(near, 0), (near, 1), (held, 0.5)])
        {
            if (incumbent.Schedule is null)
            {
                Anchor(Anchors.Near(reduction, instance, guide, share), warmStart: null);
            }
        }

        void Anchor(Instance anchored, Schedule? warmStart)
        {
            if (IsOpen(budget))
            {
                Solve(anchored, budget, instance.Hires.IsEmpty ? AnchoredShare : RelaxedShare, warmStart);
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
            incumbent.OfferUnchecked(schedule, result.Method == "baseline" && warmStart is null ? result.Method : Name);
            Show();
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
        if (!IsOpen(budget))
        {
            return;
        }

        var ((work, time), turn) = (budget.Remainder, turns++);
        (Slot[]? Best, long Work) Search(int thread)
        {
            var own = new SearchBudget(new(), work, clock.Time, time, clock.Cancellation);
            return (search(((ulong)((turn << 8) + thread) << 32) | options.Seed, own), own.WorkDone);
        }

        Task<(Slot[]? Best, long Work)>[] threads = [.. Enumerable.Range(0, options.Threads)
            .Select(thread => new Task<(Slot[]?, long)>(() => Search(thread), TaskCreationOptions.LongRunning))];
        Array.ForEach(threads[1..], other => other.Start(TaskScheduler.Default));
        threads[0].RunSynchronously(TaskScheduler.Default);
        var found = Task.WhenAll(threads).GetAwaiter().GetResult();
        budget.Counter.Add(found[0].Work);
        foreach (var best in found.Select(one => one.Best).OfType<Slot[]>())
        {
            incumbent.Offer(Slot.ToSchedule(instance, best), Name);
        }

        Show();
    }

    /// <summary>Shows slots to the feed, and says whether the search can stop at them.</summary>
    private bool Preview(Slot[] slots, double value)
    {
        if (feed.Wants(value))
        {
            feed.Send(Slot.ToSchedule(instance, slots), Name);
        }

        // Retiming's own value is only near the true cost.
        return incumbent.IsSettledBy(value) &&
            incumbent.IsSettledBy(instance.ValueOf(Slot.ToSchedule(instance, slots), options.Objective));
    }

    private void Show()
    {
        if (incumbent is { Value: { } value, Schedule: { } best, Method: { } method } && feed.Wants(value))
        {
            feed.Send(best, method);
        }
    }
}
