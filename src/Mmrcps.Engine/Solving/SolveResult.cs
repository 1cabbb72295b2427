using System.Collections.Immutable;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Simulation;

namespace Mmrcps.Engine.Solving;

internal enum SolveStatus { Optimal, Feasible, Infeasible, NotFound }

/// <summary>How a solve ended, or how it stands at an improvement.</summary>
internal sealed record SolveResult(SolveStatus Status, string Method)
{
    public Schedule? Schedule { get; init; }

    /// <summary>As <see cref="Pricing.ValueOf"/> gives it. The bound is on the same scale.</summary>
    public double? Value { get; init; }

    public double? LowerBound { get; init; }

    public double? Gap => Value == 0 && LowerBound is not null ? 0 : (Value - LowerBound) / Value;

    public Rule? Rule { get; init; }

    public Cause? Cause { get; init; }

    public RiskProfile? Risk { get; init; }

    public Safety? Safety { get; init; }

    public TimeSpan Elapsed { get; init; }

    public ImmutableArray<string> Notes { get; init; } = [];
}
