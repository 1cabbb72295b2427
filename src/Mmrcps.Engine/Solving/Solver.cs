using System.Diagnostics;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Diagnosis;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>The engine's one entry. Cancelling never throws: it returns the best so far.</summary>
internal sealed class Solver(ExactSolver exact)
{
    /// <summary>The share of a solve's work that each trial of a looser project gets, to explain a failure.</summary>
    private const double TrialEffort = 0.05;

    public SolveResult Solve(
        Project project, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
    {
        var clock = new Clock(options.TimeLimit, cancellation);
        var result = options.Method == Method.Rules
            ? RunRules(project, options, observer, clock)
            : Optimise(project, options, observer, clock);
        return result with { Elapsed = clock.Elapsed };
    }

    private static SolveResult RunRules(Project project, SolveOptions options, SolveObserver observer, Clock clock)
    {
        using var stop = clock.StopAfter(clock.Left);
        var result = RulesMethod.Solve(project, options, observer, stop?.Token ?? clock.Cancellation);
        return result.Schedule is { } schedule && Checker.Check(project, schedule) is [var violation, ..]
            ? throw new UnreachableException($"{result.Method} made a schedule that breaks a constraint: {violation}")
            : result;
    }

    private SolveResult Optimise(Project project, SolveOptions options, SolveObserver observer, Clock clock)
    {
        var result = new Optimiser(project, options, observer, exact, clock).Run();
        if (result.Schedule is not null)
        {
            return result;
        }

        using var stop = clock.StopAfter(clock.Left);
        var cancellation = stop?.Token ?? clock.Cancellation;
        return result with { Cause = WhyNot.Explain(project, result, Trial, cancellation) };

        SolveResult Trial(Project looser, Objective objective)
        {
            var brief = new SolveOptions
            {
                Method = options.Method == Method.Search ? Method.Search : Method.Auto,
                Objective = objective,
                Effort = TrialEffort,
                Seed = options.Seed,
                SkipsRules = true,
            };
            return new Optimiser(looser, brief, SolveObserver.None, exact, new(null, cancellation)).Run();
        }
    }
}
