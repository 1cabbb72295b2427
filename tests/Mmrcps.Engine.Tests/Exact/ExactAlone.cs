using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;

namespace Mmrcps.Engine.Tests.Exact;

/// <summary>The exact model with no search before it.</summary>
internal static class ExactAlone
{
    public static ExactRequest Request(Project project, SolveOptions options)
    {
        var instance = new Instance(project);
        return new(Reduction.Of(instance, options.Objective, options.Baseline), new(instance, options));
    }

    public static SolveResult Solve(ExactRequest request, CancellationToken cancellation)
    {
        if (request.Reduction.Cause is { } cause)
        {
            return new(SolveStatus.Infeasible, "bounds") { Cause = cause };
        }

        request.Incumbent.RaiseBound(LowerBound.Of(request.Reduction));
        var note = CpSat.Solve(request, cancellation);
        return request.Incumbent.ToResult("exact") with
        {
            LowerBound = request.Incumbent.Bound,
            Notes = note is null ? [] : [note],
        };
    }

    public static SolveResult Solve(Project project, Objective objective) =>
        Solve(Request(project, new() { Objective = objective }), TestContext.Current.CancellationToken);
}
