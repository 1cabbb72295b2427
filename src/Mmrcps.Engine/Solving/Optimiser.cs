using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Crashing;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// One run of <c>auto</c>, <c>search</c> or <c>exact</c>: cheap proofs, the rules, then slices of search and of the
/// exact model.
/// </summary>
internal sealed class Optimiser
{
    /// <summary>Above this size, the extended scheme runs only the best of the rules.</summary>
    private const int LargestForAllRules = 200;

    /// <summary>The share for a search that weighs set-up costs itself, before they are solved case by case.</summary>
    private const double ShareBeforeCases = 0.6;

    private readonly Instance instance;
    private readonly SolveOptions options;
    private readonly SolveObserver observer;
    private readonly ExactSolver exact;
    private readonly SolveClock clock;
    private readonly Reduction reduction;
    private readonly Incumbent incumbent;
    private readonly ImprovementFeed feed;
    private readonly TimeSlices slices;
    private readonly ISearch search;
    private ImmutableArray<string> notes = [];
    private bool hasExact;

    public Optimiser(
        Instance instance, SolveOptions options, SolveObserver observer, ExactSolver exact, SolveClock clock)
    {
        (this.instance, this.options, this.observer, this.exact, this.clock) =
            (instance, options, observer, exact, clock);
        var priced = options.Objective == Objective.Cost ? instance : instance.WithoutTimeCosts();
        reduction = Reduction.Of(priced, options.Objective, options.Baseline);
        incumbent = new(instance, options);
        feed = new(incumbent, observer.OnImprovement, clock);
        slices = new(reduction.Instance, options, clock);
        search = reduction.Instance.IsSerial
            ? new HybridSearch(reduction, incumbent, feed, clock, slices.SetUpTime)
            : new TimingSearch(reduction, incumbent, feed, clock, SolvePart);
        hasExact = options.Method != Method.Search;
    }

    public SolveResult Run()
    {
        if (reduction.Cause is { } cause)
        {
            // Watching a rule fail helps on a small project. On a large one it would hold up the answer.
            if (observer.OnStage is not null && instance.Count <= 1_000)
            {
                RunRules(only: null);
            }

            return new(SolveStatus.Infeasible, MethodName.Bounds) { Cause = cause };
        }

        incumbent.RaiseBound(slices.HasTimeForAStep ? LowerBound.Of(reduction) : 0);
        if ((options.WarmStart ?? Baseline.AsSchedule(options.Baseline)) is { } baseline)
        {
            incumbent.OfferUnchecked(baseline, MethodName.Baseline);
        }

        if (instance.IsPlacedEarly && ForwardPass.HasNoChoice(reduction.Instance))
        {
            incumbent.OfferUnchecked(ForwardPass.Of(reduction.Instance), MethodName.Search);
        }

        var ofExtendedScheme = BeginWithRules();
        var standing = () => new Standing(hasExact, incumbent.Schedule is not null, IsNearProof);
        foreach (var slice in SolveBySetups() ? [] : slices.Plan(standing))
        {
            if (incumbent.IsSettled || clock.IsUp)
            {
                break;
            }

            if (slice.IsExact)
            {
                RunExact(slice);
            }
            else
            {
                RunSearch(slice);
            }
        }

        Offer(ofExtendedScheme);
        if (instance.IsPlacedEarly && incumbent is { Schedule: null, IsInfeasible: false })
        {
            incumbent.OfferUnchecked(ForwardPass.Of(reduction.Instance), MethodName.Search);
        }

        BreakTies();
        feed.Close();
        var method = options.Method == Method.Exact ? MethodName.Exact : MethodName.Search;
        return incumbent.ToResult(method) with { Notes = notes };
    }

    /// <summary>
    /// The paper's scheme is quick, and its schedule starts the search. The extended one runs only for its stages, so
    /// its schedule is returned, to be offered once the search is over.
    /// </summary>
    private SolveResult? BeginWithRules()
    {
        var isPlain = BackwardScheme.Takes(instance);
        var isWanted = isPlain || (options.Method == Method.Auto && observer.OnStage is not null);
        var result = isWanted
            ? RunRules(isPlain || instance.Count <= LargestForAllRules ? null : RulesMethod.Fallback)
            : null;
        Offer(isPlain ? result : null);
        feed.SendBest();
        return isPlain ? null : result;
    }

    private SolveResult? RunRules(Rule? only)
    {
        if (options.SkipsRules || instance.MaxLags is not null || !slices.HasTimeForAStep)
        {
            return null;
        }

        var listener = options.Method == Method.Auto ? observer : observer with { OnStage = null };
        using var stop = clock.StopAfter(slices.ForRules(listener.OnStage is not null));
        return RulesMethod.Solve(instance, options with { Rule = only }, listener, stop.Token);
    }

    private void Offer(SolveResult? ofRules)
    {
        if (ofRules?.Schedule is { } schedule)
        {
            incumbent.Offer(schedule, ofRules.Method, ofRules.Rule);
        }
    }

    /// <summary>
    /// Solves a large project case by case if it has a few set-up costs, and says whether that gave a schedule.
    /// </summary>
    private bool SolveBySetups()
    {
        if (options is not { Objective: Objective.Cost, Method: not Method.Exact } ||
            instance.Count <= TimeSlices.ProvableSize || !SetupCases.AppliesTo(instance.Project))
        {
            return false;
        }

        // Where the search can weigh set-ups itself, the cases only add their bounds and a second opinion.
        var weighsSetups = !reduction.Instance.UsesRenewables && ModeSweep.Takes(reduction.Instance);
        if (weighsSetups && !SetupCases.HaveRoom(instance, clock.Limit))
        {
            return false;
        }

        var share = weighsSetups ? ShareBeforeCases : 0;
        if (weighsSetups)
        {
            RunSearch(slices.ForSearch(share));
        }

        var rest = new SolveClock(clock.Time, clock.Left, clock.Cancellation);
        new SetupCases(instance, incumbent, rest, SolvePart).Run(1 - share, feed.Send);
        return incumbent.Schedule is not null;
    }

    /// <summary>A solve within this one, of a project that is made from it.</summary>
    private SolveResult SolvePart(Instance part, SolveOptions brief)
    {
        var own = new SolveClock(clock.Time, brief.TimeLimit, clock.Cancellation);
        return new Optimiser(part, brief, new() { OnMethod = observer.OnMethod }, exact, own).Run();
    }

    private bool IsNearProof() => hasExact && !incumbent.IsSettled && !clock.IsUp && search.IsNearProof();

    private void RunSearch(TimeSlice slice)
    {
        using var method = observer.OnMethod?.Invoke(MethodName.Search);
        search.Run(slice);
    }

    private void RunExact(TimeSlice slice)
    {
        using var method = observer.OnMethod?.Invoke(MethodName.Exact);
        var request = new ExactRequest(search.Narrowed(), incumbent)
        {
            TimeLimit = slice.Time,
            WorkLimit = slice.Work,
            OnImprovement = schedule => feed.Send(schedule, MethodName.Exact),
            OnStraggler = thread => (clock.Time as PausableClock)?.AddStraggler(thread),
        };
        var note = exact(request, clock.Cancellation);

        // Once there is a proof, or the model cannot run, it gets no more turns.
        hasExact = note is null && !incumbent.IsOptimal;
        notes = note is null ? notes : notes.Add(note);
    }

    private void BreakTies()
    {
        KeepToBaseline();
        var mayEndSooner = instance.IsPlacedEarly && options.Objective == Objective.Cost && !options.SkipsTieBreak &&
            incumbent.Schedule is { } best && instance.FinishOf(best) > reduction.EarliestHandover;
        if ((mayEndSooner || incumbent.Moves > 0) && hasExact && incumbent.IsOptimal && !clock.IsUp &&
            slices.ForTieBreak is { } slice)
        {
            RunExact(slice);
        }
    }

    /// <summary>Undoes the moves that gain nothing.</summary>
    private void KeepToBaseline()
    {
        if (incumbent is not { Schedule: { } best, Method: { } method, Moves: > 0 })
        {
            return;
        }

        var within = instance.WithinHireOf(best);
        incumbent.OfferUnchecked(new Restoration(within, options.Objective, options.Baseline, best).Run(), method);
        if (!clock.IsUp && RightShift.Of(instance, options.Baseline, best) is { } shifted)
        {
            incumbent.OfferUnchecked(shifted, method);
        }
    }
}
