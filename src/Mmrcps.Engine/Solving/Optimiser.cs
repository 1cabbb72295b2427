using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Search;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// One run of <c>auto</c>, <c>search</c> or <c>exact</c>: cheap proofs, the rules, then turns of search and exact
/// model.
/// </summary>
internal sealed class Optimiser
{
    private readonly Project project;
    private readonly SolveOptions options;
    private readonly SolveObserver observer;
    private readonly ExactSolver exact;
    private readonly Clock clock;
    private readonly Reduction reduction;
    private readonly Incumbent incumbent;
    private readonly ImprovementFeed feed;
    private readonly Turns turns;
    private SearchTeam? team;
    private ImmutableArray<string> notes = [];
    private bool isRefuted, hasExact;

    public Optimiser(Project project, SolveOptions options, SolveObserver observer, ExactSolver exact, Clock clock)
    {
        (this.project, this.options, this.observer, this.exact, this.clock) =
            (project, options, observer, exact, clock);
        reduction = Reduction.Of(project, options.Objective, options.Baseline);
        incumbent = new(project, options);
        feed = new(incumbent, observer.OnImprovement, clock, project.Activities.Length);
        turns = new(project.Activities.Length, options, clock);
        hasExact = options.Method != Method.Search;
    }

    private string Name => options.Method == Method.Exact ? "exact" : "search";

    public SolveResult Run()
    {
        if (reduction.Cause is { } cause)
        {
            // Watching a rule fail helps on a small project. On a large one it would hold up the answer.
            if (observer.OnStage is not null && project.Activities.Length <= 1_000)
            {
                RunRules();
            }

            return new(SolveStatus.Infeasible, "bounds") { Cause = cause };
        }

        incumbent.RaiseBound(turns.HasTimeForAStep ? LowerBound.Of(reduction, options.Objective) : 0);
        if ((options.WarmStart ?? Baseline.AsSchedule(options.Baseline)) is { } baseline)
        {
            incumbent.Offer(baseline, "baseline");
        }

        RunRules();
        foreach (var turn in turns.Plan(() => hasExact, () => incumbent.Schedule is not null))
        {
            if (isRefuted || incumbent.IsGoodEnough || clock.IsUp)
            {
                break;
            }

            Action<Turn> run = turn.IsExact ? RunExact : RunSearch;
            run(turn);
        }

        KeepToBaseline();
        return (isRefuted ? new(SolveStatus.Infeasible, "exact") : incumbent.ToResult(Name)) with { Notes = notes };
    }

    private void RunRules()
    {
        if (options.SkipsRules || !turns.HasTimeForAStep)
        {
            return;
        }

        using var stop = clock.StopAfter(turns.ForRules);
        var listener = options.Method == Method.Auto ? observer : observer with { OnStage = null };
        var result = RulesMethod.Solve(project, options, listener, stop?.Token ?? clock.Cancellation);
        if (result.Schedule is { } schedule)
        {
            incumbent.Offer(schedule, result.Method, result.Rule);
        }

        if (incumbent.Value is { } value && feed.Wants(value))
        {
            feed.Send(incumbent.Schedule!, incumbent.ToResult(Name).Method);
        }
    }

    private void RunSearch(Turn turn)
    {
        using var method = observer.OnMethod?.Invoke("search");
        team ??= new(
            new Frames(reduction, options.Objective) { SetUpTime = turns.SetUpTime },
            options.Threads,
            options.Seed,
            options.WarmStart?.AsBaseline() ?? options.Baseline,
            new Previews(feed.Wants, schedule => feed.Send(schedule, "search")));
        foreach (var schedule in team.Run(incumbent.Schedule, incumbent.Goal, turn.Work, turn.Time, clock.Cancellation))
        {
            incumbent.Offer(schedule, "search");
        }
    }

    private void RunExact(Turn turn)
    {
        using var method = observer.OnMethod?.Invoke("exact");
        var request = new ExactRequest(reduction, options.Objective)
        {
            Hint = incumbent.Schedule,
            TimeLimit = turn.Time,
            WorkLimit = turn.Work,
            Threads = options.Threads,
            Seed = options.Seed,
            TargetGap = options.TargetGap,
            Baseline = options.Baseline,
            OnImprovement = observer.OnImprovement is null ? null : (schedule, _) => feed.Send(schedule, "exact"),
        };
        var outcome = exact(request, clock.Cancellation);
        if (outcome.Schedule is { } found)
        {
            incumbent.Offer(found, "exact");
        }

        incumbent.RaiseBound(outcome.LowerBound ?? 0);
        isRefuted = outcome.Status == SolveStatus.Infeasible && incumbent.Schedule is null;
        if (outcome is { Status: SolveStatus.Optimal, Schedule: { } proven } &&
            incumbent.Value <= options.Objective.ValueOf(project, proven) * (1 + 1e-9))
        {
            incumbent.Prove();
        }

        // Once it has a proof, or cannot run, it has no more to give.
        hasExact = outcome.Note is null && outcome.Status != SolveStatus.Optimal;
        notes = outcome.Note is { } note ? notes.Add(note) : notes;
    }

    /// <summary>Undoes the moves that gain nothing.</summary>
    private void KeepToBaseline()
    {
        if (incumbent.Schedule is not { } best || Baseline.Moves(options.Baseline, best) == 0)
        {
            return;
        }

        var method = incumbent.ToResult(Name).Method;
        incumbent.Offer(new Restoration(project, options.Objective, options.Baseline, best).Run(), method);
        if (!clock.IsUp && Baseline.Delayed(project, options.Baseline, best) is { } delayed)
        {
            incumbent.Offer(delayed, method);
        }

        if (hasExact && incumbent.IsOptimal && !clock.IsUp && turns.ForFewestMoves is { } turn)
        {
            RunExact(turn);
        }
    }
}
