using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>One of the paper's methods, or the best of all 15. A tie goes to the first in the paper's table.</summary>
internal static class RulesMethod
{
    /// <summary>The paper's best method. Its failure is the one reported when all 15 fail.</summary>
    public static readonly Rule Fallback = new(ActivityRule.ImmediatePredecessors, ModeRule.Compromise);

    /// <summary>The schedule is not yet checked. Cancelling returns the best so far.</summary>
    public static SolveResult Solve(
        Instance instance, SolveOptions options, SolveObserver observer, CancellationToken cancellation)
    {
        using var method = observer.OnMethod?.Invoke(options.Rule?.Name ?? MethodName.Rules);
        Attempt? best = null;
        Schedule? schedule = null;
        try
        {
            var scheme = SchemeFor(instance, options, cancellation);
            foreach (var rule in options.Rule is { } only ? [only] : Rule.All.AsSpan())
            {
                var attempt = scheme.Run(rule);
                if ((instance.HasTimeCosts || !instance.IsSerial) && attempt.Failure is null)
                {
                    attempt = attempt with { Cost = instance.ValueOf(scheme.ScheduleOf(attempt), Objective.Cost) };
                }

                if (best is not { } rival || IsBetter(attempt, rival, options.Objective))
                {
                    (best, schedule) = (attempt, attempt.Failure is null ? scheme.ScheduleOf(attempt) : null);
                }
            }

            if (schedule is not null)
            {
                RunningCost.Check(instance, schedule, best!.Value.Cost);
            }

            if (observer.OnStage is { } onStage && best is { } winner)
            {
                var cost = winner.Failure is null ? winner.Cost : (double?)null;
                scheme.Explain(winner, stage => onStage(stage with { PlanCost = cost }));
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The methods that have finished still count.
        }

        return best is not { } outcome ? SolveResult.NoAttempt(options) : new(StatusOf(outcome), outcome.Rule.Name)
        {
            Rule = outcome.Rule,
            Schedule = schedule,
            Value = schedule is null ? null : options.Objective.ValueOf(instance.Project, schedule),
            Cause = outcome.Failure,
        };
    }

    private static IScheme SchemeFor(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        instance = Breaks.Forbid(instance.WithEveryDemand(cancellation).WithoutHireOrMaxLags());
        var endsEarly = options.Objective == Objective.Makespan || instance.IsPlacedEarly ||
            !instance.HandoverCost.IsFree || instance.Project.Activities.Any(one => one.Due?.LatenessCost > 0);
        return BackwardScheme.Takes(instance)
            ? new BackwardScheme(instance, endsEarly, cancellation)
            : new ExtendedScheme(instance, endsEarly, cancellation);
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
}
