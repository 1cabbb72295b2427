using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Replanning;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// One run of <c>auto</c>, <c>search</c> or <c>exact</c>: cheap proofs, the rules, then slices of search and of the
/// exact model.
/// </summary>
internal sealed class Optimiser
{
    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly SolveObserver observer;
    private readonly ExactSolver exact;
    private readonly SolveClock clock;
    private readonly Reduction reduction;
    private readonly Incumbent incumbent;
    private readonly ImprovementFeed feed;
    private readonly TimeSlices slices;
    private readonly HybridSearch search;
    private ImmutableArray<string> notes = [];
    private bool hasExact;

    public Optimiser(
        Instance instance, SolveOptions options, SolveObserver observer, ExactSolver exact, SolveClock clock)
    {
        (this.instance, this.options, this.observer, this.exact, this.clock) =
            (instance, options, observer, exact, clock);
        reduction = Reduction.Of(instance, options.Objective, options.Baseline);
        incumbent = new(instance, options);
        feed = new(incumbent, observer.OnImprovement, clock);
        slices = new(instance.Count, options, clock);
        search = new(reduction, incumbent, feed, clock, slices.SetUpTime);
        hasExact = options.Method != Method.Search;
    }

    public SolveResult Run()
    {
        if (reduction.Cause is { } cause)
        {
            // Watching a rule fail helps on a small project. On a large one it would hold up the answer.
            if (observer.OnStage is not null && instance.Count <= 1_000)
            {
                RunRules();
            }

            return new(SolveStatus.Infeasible, "bounds") { Cause = cause };
        }

        incumbent.RaiseBound(slices.HasTimeForAStep ? LowerBound.Of(reduction) : 0);
        if ((options.WarmStart ?? Baseline.AsSchedule(options.Baseline)) is { } baseline)
        {
            incumbent.OfferUnchecked(baseline, "baseline");
        }

        RunRules();
        foreach (var slice in slices.Plan(() => new(hasExact, incumbent.Schedule is not null, search.IsPureTradeoff)))
        {
            if (incumbent.IsSettled || clock.IsUp)
            {
                break;
            }

            Action<TimeSlice> run = slice.IsExact ? RunExact : RunSearch;
            run(slice);
        }

        KeepToBaseline();
        feed.Close();
        return incumbent.ToResult(options.Method == Method.Exact ? "exact" : "search") with { Notes = notes };
    }

    private void RunRules()
    {
        if (options.SkipsRules || !slices.HasTimeForAStep)
        {
            return;
        }

        var listener = options.Method == Method.Auto ? observer : observer with { OnStage = null };
        using var stop = clock.StopAfter(slices.ForRules(listener.OnStage is not null));
        var result = RulesMethod.Solve(instance, options, listener, stop.Token);
        if (result.Schedule is { } schedule)
        {
            incumbent.Offer(schedule, result.Method, result.Rule);
        }

        if (incumbent.Value is { } value && feed.Wants(value))
        {
            feed.Send(incumbent.Schedule!, incumbent.Method!);
        }
    }

    private void RunSearch(TimeSlice slice)
    {
        using var method = observer.OnMethod?.Invoke("search");
        search.Run(slice);
    }

    private void RunExact(TimeSlice slice)
    {
        using var method = observer.OnMethod?.Invoke("exact");
        var request = new ExactRequest(search.Narrowed(), incumbent)
        {
            TimeLimit = slice.Time,
            WorkLimit = slice.Work,
            OnImprovement = schedule => feed.Send(schedule, "exact"),
            OnStraggler = thread => (clock.Time as PausableClock)?.AddStraggler(thread),
        };
        var note = exact(request, clock.Cancellation);

        // Once it has a proof, or cannot run, it has no more to give.
        hasExact = note is null && !incumbent.IsOptimal;
        notes = note is null ? notes : notes.Add(note);
    }

    /// <summary>Undoes the moves that gain nothing.</summary>
    private void KeepToBaseline()
    {
        if (incumbent is not { Schedule: { } best, Method: { } method, Moves: > 0 })
        {
            return;
        }

        incumbent.Offer(new Restoration(instance, options.Objective, options.Baseline, best).Run(), method);
        if (!clock.IsUp && RightShift.Of(instance, options.Baseline, best) is { } shifted)
        {
            incumbent.OfferUnchecked(shifted, method);
        }

        if (hasExact && incumbent.IsOptimal && !clock.IsUp && slices.ForFewestMoves is { } slice)
        {
            RunExact(slice);
        }
    }
}
