using Mmrcps.Engine.Diagnosis;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>The engine's one entry. Cancelling never throws: it returns the best so far.</summary>
internal sealed class Solver(ExactSolver exact)
{
    /// <summary>The share of a solve's work that each trial of a looser project gets, to explain a failure.</summary>
    private const double TrialEffort = 0.05;

    /// <summary>What time limits are measured by.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>
    /// Compiles a project for a solve. The rules keep every demand, since their stages show every resource.
    /// </summary>
    /// <returns>Null if it was cancelled.</returns>
    public static Instance? Compile(Project project, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            return new(project, keepsAmple: options.Method == Method.Rules, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    public SolveResult Solve(
        Project project, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
    {
        var clock = new SolveClock(Time, options.TimeLimit, cancellation);
        return Compile(project, options, cancellation) is { } instance
            ? Solve(instance, options, observer, clock)
            : SolveResult.NoAttempt(options);
    }

    /// <summary>For a caller who needs the instance again. It must come from <see cref="Compile"/>.</summary>
    public SolveResult Solve(Instance instance, SolveOptions options, SolveObserver observer, SolveClock clock)
    {
        var result = options.Method == Method.Rules
            ? RunRules(instance, options, observer, clock)
            : Optimise(instance, options, observer, clock);
        return Placement.Conclude(instance, result, options, clock.Cancellation) with { Elapsed = clock.Elapsed };
    }

    private static SolveResult RunRules(
        Instance instance, SolveOptions options, SolveObserver observer, SolveClock clock)
    {
        using var stop = clock.StopAfter(clock.Left);
        var result = RulesMethod.Solve(instance, options, observer, stop.Token);
        if ((instance.IsPlacedEarly || !instance.UnderWay.IsEmpty) && result.Schedule is { } late)
        {
            var early = instance.IsPlacedEarly ? Placement.Of(instance, late, options) : Breaks.Shorten(instance, late);
            result = result.With(early, instance, options.Objective);
        }

        if (result.Schedule is { } schedule)
        {
            Safeguard.RequireValid(instance.Project, schedule, result.Method);
        }

        return result;
    }

    private SolveResult Optimise(Instance instance, SolveOptions options, SolveObserver observer, SolveClock clock)
    {
        var breaksTies = TieBreak.IsNeeded(instance, options);
        var first = breaksTies ? clock with { Limit = clock.Limit * (1 - TieBreak.Share(instance, options)) } : clock;
        var result = new Optimiser(instance, options, observer, exact, first).Run();
        if (result.Schedule is not null)
        {
            var silent = new SolveObserver { OnMethod = observer.OnMethod };
            return !breaksTies || clock.IsUp ? result : TieBreak.Run(instance, options, result, (among, then) =>
                new Optimiser(among, then, silent, exact, new(Time, clock.Left, clock.Cancellation)).Run());
        }

        if (options.SkipsDiagnosis)
        {
            return result;
        }

        using var stop = clock.StopAfter(clock.Left);
        var isProven = result.Status == SolveStatus.Infeasible;
        return result with { Cause = WhyNot.Explain(instance, result.Cause, isProven, Trial, stop.Token) };

        TrialOutcome Trial(Instance looser)
        {
            var brief = new SolveOptions
            {
                Method = options.Method == Method.Search ? Method.Search : Method.Auto,
                Objective = Objective.Makespan,
                Effort = TrialEffort,
                Seed = options.Seed,
                SkipsRules = true,
            };
            var trial = new Optimiser(looser, brief, SolveObserver.None, exact, new(Time, null, stop.Token)).Run();
            return new(trial.Status == SolveStatus.Infeasible, (int?)trial.Value);
        }
    }
}
