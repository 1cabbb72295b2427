using System.Collections.Immutable;
using Mmrcps.Engine.Bounds;

namespace Mmrcps.Engine.Solving;

/// <summary>Runs an exact model, which lives outside the engine. Cancelling returns the best so far.</summary>
internal delegate ExactOutcome ExactSolver(ExactRequest request, CancellationToken cancellation);

/// <summary>The reduction must be for the same objective, and have no cause.</summary>
internal sealed record ExactRequest(Reduction Reduction, Objective Objective)
{
    /// <summary>A valid schedule to start from, in any of the project's modes. The outcome is never worse.</summary>
    public Schedule? Hint { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>In CP-SAT's deterministic seconds. With it, a request always gives the same outcome.</summary>
    public double? WorkLimit { get; init; }

    public int Threads { get; init; } = 1;

    public uint Seed { get; init; }

    public double TargetGap { get; init; }

    /// <summary>As in <see cref="SolveOptions"/>. The reduction must have been asked to keep its modes.</summary>
    public ImmutableArray<Assignment?> Baseline { get; init; } = [];

    /// <summary>Gets each better schedule and a proven bound, on any thread but one call at a time.</summary>
    public Action<Schedule, double>? OnImprovement { get; init; }
}

/// <summary>A cost schedule that is free to shift ends on the deadline, or starts at 0 if there is none.</summary>
internal sealed record ExactOutcome(SolveStatus Status)
{
    /// <summary>The hint itself if nothing better was found.</summary>
    public Schedule? Schedule { get; init; }

    public double? LowerBound { get; init; }

    /// <summary>Why the model did not run: it cannot load here, or the project is too large for it.</summary>
    public string? Note { get; init; }
}
