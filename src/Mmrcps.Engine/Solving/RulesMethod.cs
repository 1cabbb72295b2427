using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>One of the paper's methods, or the best of all 15. A tie goes to the first in the paper's table.</summary>
internal static class RulesMethod
{
    private const string Name = "rules";

    /// <summary>The paper's best method. Its failure is the one reported when all 15 fail.</summary>
    private static readonly Rule Fallback = new(ActivityRule.ImmediatePredecessors, ModeRule.Compromise);

    /// <summary>
    /// The schedule is not yet checked. Cancelling returns the best so far. A project that <see cref="RuleSupport"/>
    /// refuses gets no attempt and no stages.
    /// </summary>
    public static SolveResult Solve(
        Instance instance, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
    {
        if (RuleSupport.Refusals(instance.Project).Any())
        {
            return NoAttempt(options);
        }

        using var method = observer.OnMethod?.Invoke(options.Rule?.Name ?? Name);
        Attempt? best = null;
        Schedule? schedule = null;
        try
        {
            var scheme = new BackwardScheme(instance, cancellation);
            foreach (var rule in options.Rule is { } only ? [only] : Rule.All.AsSpan())
            {
                var attempt = scheme.Run(rule);
                if (best is not { } rival || IsBetter(attempt, rival, options.Objective))
                {
                    best = attempt;
                    schedule = attempt.Failure is null ? scheme.ScheduleEndingAt(End(attempt)) : null;
                }
            }

            if (observer.OnStage is { } onStage && best is { } winner)
            {
                scheme.Explain(winner.Rule, End(winner), onStage);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The methods that have finished still count.
        }

        return best is not { } outcome ? NoAttempt(options) : new(StatusOf(outcome), outcome.Rule.Name)
        {
            Rule = outcome.Rule,
            Schedule = schedule,
            Value = schedule is null ? null : instance.ValueOf(schedule, options.Objective),
            Cause = outcome.Failure,
        };

        int End(Attempt attempt) => options.Objective == Objective.Makespan && attempt.Failure is null
            ? attempt.Length
            : instance.Deadline ?? attempt.Length;
    }

    private static bool IsBetter(Attempt attempt, Attempt rival, Objective objective) =>
        (attempt.Failure, rival.Failure) switch
        {
            (null, null) when objective == Objective.Cost => Tolerance.IsBelow(attempt.Cost, rival.Cost),
            (null, null) => attempt.Length < rival.Length,
            (null, _) => true,
            (_, null) => false,
            _ => attempt.Rule == Fallback,
        };

    private static SolveStatus StatusOf(Attempt attempt) => attempt.Failure?.Kind switch
    {
        null => SolveStatus.Feasible,
        CauseKind.NoModeFits => SolveStatus.Infeasible,
        _ => SolveStatus.NotFound,
    };

    private static SolveResult NoAttempt(SolveOptions options) =>
        new(SolveStatus.NotFound, options.Rule?.Name ?? Name) { Cause = new(CauseKind.NearMiss) };
}
