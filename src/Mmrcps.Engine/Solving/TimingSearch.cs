using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Retiming;
using Mmrcps.Engine.Unscheduling;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// The search for a project with hire or maximum lags, where work must be able to wait on purpose. The usual methods
/// solve it without those, for a bound and a start. Unscheduling then keeps the maximum lags and shortens the schedule,
/// and retiming lowers its cost.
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

    private static readonly double RelaxedShare = K.Get("rel", 0.2), AnchoredShare = 0.3;

    private readonly Instance instance = reduction.Instance;
    private readonly SolveOptions options = incumbent.Options;
    private Schedule? relaxed;
    private int turns;

    /// <summary>With many maximum lags, a schedule that ignores them says little about one that keeps them.</summary>
    private bool HasManyLags => instance.MaxLags?.Predecessors.Items.Length > instance.Count / 5;

    public bool IsNearProof() => false;

    public Reduction Narrowed() => reduction;

    public void Run(TimeSlice slice)
    {
        var budget = new SearchBudget(new(), (long?)slice.Work, clock.Time, slice.Time, clock.Cancellation);
        if (relaxed is null && !(HasManyLags && options.Objective == Objective.Makespan))
        {
            SolveRelaxed(budget, RelaxedShare);
            if (relaxed is null && incumbent.Schedule is null)
            {
                SolveRelaxed(budget, instance.MaxLags is null ? 0.8 : RelaxedShare);
            }
        }

        if (instance.MaxLags is not null)
        {
            KeepLags(budget);
        }

        if (options.Objective == Objective.Cost && incumbent.Schedule is { } start && IsOpen(budget))
        {
            Retime(start, budget);
        }
    }

    private bool IsOpen(SearchBudget budget) => !incumbent.IsSettled && !budget.IsSpent;

    private void SolveRelaxed(SearchBudget budget, double share)
    {
        if (IsOpen(budget))
        {
            var result = Solve(instance.Relaxed(), budget, share, warmStart: null);
            relaxed = result.Schedule;
            incumbent.RaiseBound(SetupCases.BoundOf(result) + HireBound.Of(reduction));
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
            incumbent.OfferUnchecked(schedule, result.Method == "baseline" ? result.Method : Name);
            Show();
        }

        return result;
    }

    private void KeepLags(SearchBudget budget)
    {
        if (!HasManyLags && turns == 0 && relaxed is { } near)
        {
            foreach (var share in (double[])[0, 1, 0.5])
            {
                if (incumbent.Schedule is null && IsOpen(budget))
                {
                    Solve(new(Anchors.Of(instance, near, share)), budget, AnchoredShare, warmStart: null);
                }
            }
        }

        var wantsAny = options.Objective == Objective.Cost;
        if (!IsOpen(budget) || (wantsAny && incumbent.Schedule is not null))
        {
            return;
        }

        var guide = (incumbent.Schedule ?? relaxed) is { } known ? Slot.AllOf(instance, known) : null;
        guide ??= [.. reduction.EarliestStart.ToArray().Select((start, j) => new Slot(instance.Modes.First(j), start, start))];
        OnEachThread(budget, (seed, own) =>
        {
            var search = new LagSearch(instance, seed);
            search.Run(guide, own, () => Preview(search.Best!, Slot.FinishOf(search.Best!)) || wantsAny);
            return search.Best;
        });
    }

    private void Retime(Schedule start, SearchBudget budget)
    {
        if (Slot.AllOf(instance, start) is { } slots && instance.FinishOf(start) <= instance.Horizon)
        {
            OnEachThread(budget, (seed, own) =>
            {
                var retimer = new Retimer(reduction, seed);
                retimer.Run(slots, own, () => Preview(retimer.Best!, retimer.Cost));
                return retimer.Best;
            });
        }
    }

    /// <summary>Each thread has a seed and a count of work of its own. Their schedules are offered in order.</summary>
    private void OnEachThread(SearchBudget budget, Func<ulong, SearchBudget, Slot[]?> search)
    {
        var ((work, time), turn) = (budget.Remainder, turns++);
        (Slot[]? Best, long Work) Search(int thread)
        {
            var own = new SearchBudget(new(), work, clock.Time, time, clock.Cancellation);
            return (search(((ulong)((turn << 8) + thread) << 32) | options.Seed, own), own.WorkDone);
        }

        var others = Enumerable.Range(1, options.Threads - 1).Select(thread => Task.Factory.StartNew(
            () => Search(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)).ToList();
        var first = Search(0);
        budget.Counter.Add(first.Work);
        foreach (var (best, _) in others.Select(task => task.GetAwaiter().GetResult()).Prepend(first))
        {
            if (best is not null)
            {
                incumbent.Offer(Slot.ToSchedule(instance, best), Name);
            }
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

        // The searches' own values are only near the true cost.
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
