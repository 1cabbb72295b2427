using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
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

    /// <summary>
    /// The bound that a larger solve may take from this one. An optimal result reports its value as its bound, but its
    /// proof leaves room for a schedule that is better by the tolerance. That is taken off, all but a thousandth of it,
    /// so that rounding does not cost the larger solve its own proof.
    /// </summary>
    public double ProvenBound => Status switch
    {
        SolveStatus.Infeasible => double.PositiveInfinity,
        SolveStatus.Optimal => Value!.Value * (1 - (Tolerance.Proof * 0.999)),
        _ => LowerBound ?? 0,
    };

    public Rule? Rule { get; init; }

    public Cause? Cause { get; init; }

    public RiskProfile? Risk { get; init; }

    public Safety? Safety { get; init; }

    public TimeSpan Elapsed { get; init; }

    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>How a solve ends that was stopped before it had tried anything.</summary>
    public static SolveResult NoAttempt(SolveOptions options) => new(
        SolveStatus.NotFound,
        options.Rule?.Name ?? options.Method switch
        {
            Solving.Method.Rules => MethodName.Rules,
            Solving.Method.Exact => MethodName.Exact,
            _ => MethodName.Search,
        })
    {
        Cause = new(CauseKind.NearMiss),
    };

    /// <summary>The same result with another valid schedule, which is no worse.</summary>
    public SolveResult With(Schedule schedule, Instance instance, Objective objective) =>
        With(schedule, instance.Project, objective);

    /// <inheritdoc cref="With(Schedule, Instance, Objective)"/>
    public SolveResult With(Schedule schedule, Project project, Objective objective)
    {
        var value = objective.ValueOf(project, schedule);

        // A proof leaves room for a schedule that is better by less than its tolerance.
        var bound = Status == SolveStatus.Optimal && value >= Value * (1 - (2 * Tolerance.Proof)) ? value
            : LowerBound is { } known ? Safeguard.BoundUnder(value, known)
            : LowerBound;
        var status = bound >= value ? SolveStatus.Optimal : SolveStatus.Feasible;
        return this with { Status = status, Schedule = schedule, Value = value, LowerBound = bound };
    }
}
