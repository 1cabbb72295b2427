using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Simulation;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Confidence;

/// <summary>Solves any project, to a confidence if one is asked for, and measures the risk if it has any.</summary>
internal sealed class RiskSolver(Solver solver)
{
    /// <summary>The most of a time limit that is kept for measuring the result.</summary>
    private const double MeasuringShare = 0.2;

    /// <summary>The risk of any schedule, on draws that no search sees. There are fewer runs if time is up.</summary>
    public static RiskProfile Measure(Instance instance, Schedule schedule, SolveOptions options, SolveClock clock) =>
        new Simulator(instance, options.Threads).Measure(
            schedule,
            new(options.Seed),
            options.Runs ?? Simulator.UsualRuns(instance),
            new(new(), null, clock.Time, clock.Left, clock.Cancellation));

    public SolveResult Solve(
        Instance compiled, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
    {
        var (project, clock) = (compiled.Project, new SolveClock(solver.Time, options.TimeLimit, cancellation));
        if (!project.IsUncertain)
        {
            return solver.Solve(compiled, options, observer, clock);
        }

        var instance = options.Method == Method.Rules ? new(project) : compiled;
        var measuring = Simulator.TimeFor(instance, options.Runs ?? Simulator.UsualRuns(instance)) / options.Threads;
        var limit = options.TimeLimit - new[] { measuring, options.TimeLimit * MeasuringShare }.Min();
        var result = options.Confidence is null
            ? solver.Solve(compiled, options with { TimeLimit = limit }, observer, clock with { Limit = limit })
            : new ConfidenceSearch(solver, instance, options, observer, clock with { Limit = limit }).Run();
        if (result.Schedule is { } schedule)
        {
            using var method = observer.OnMethod?.Invoke(MethodName.Risk);
            result = result with { Risk = Measure(instance, schedule, options, clock) };
        }

        return result with { Elapsed = clock.Elapsed };
    }
}
