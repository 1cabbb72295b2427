using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Runs an exact model, which lives outside the engine. It gives its schedules and bounds to the request's incumbent.
/// </summary>
/// <returns>A note if the model did not run: it cannot load here, or the project is too large for it.</returns>
internal delegate string? ExactSolver(ExactRequest request, CancellationToken cancellation);

/// <param name="Reduction">It must have no cause, and keep the modes of the incumbent's baseline.</param>
/// <param name="Incumbent">The schedule to beat, with the solve's options.</param>
internal sealed record ExactRequest(Reduction Reduction, Incumbent Incumbent)
{
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>In CP-SAT's deterministic seconds. With it, a request always gives the same outcome.</summary>
    public double? WorkLimit { get; init; }

    /// <summary>Gets each schedule that becomes the incumbent's, on any thread.</summary>
    public Action<Schedule>? OnImprovement { get; init; }

    /// <summary>Gets the model's thread if it is still winding down when the solver returns.</summary>
    public Action<Task>? OnStraggler { get; init; }
}
