using System.Diagnostics;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>The engine's one entry. Cancelling never throws: it returns the best so far.</summary>
internal sealed class Solver
{
#pragma warning disable CA1822 // An instance will hold the exact model.
    public SolveResult Solve(Project project, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
#pragma warning restore CA1822
    {
        var began = Stopwatch.GetTimestamp();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(options.TimeLimit ?? Timeout.InfiniteTimeSpan);
        var result = RulesMethod.Solve(project, options, observer, limit.Token);
        if (result.Schedule is { } schedule && Checker.Check(project, schedule) is [var violation, ..])
        {
            throw new UnreachableException($"{result.Method} made a schedule that breaks a constraint: {violation}");
        }

        return result with { Elapsed = Stopwatch.GetElapsedTime(began) };
    }
}
