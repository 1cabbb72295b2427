using System.Collections.Immutable;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// The best schedule and the best bound so far. Nothing becomes the best without passing the checker.
/// </summary>
internal sealed class Incumbent(Project project, SolveOptions options)
{
    private readonly bool isFreeToShift = project.IsFreeToShift();
    private SolveResult? best;
    private ImmutableArray<Violation> nearestMiss = [];
    private bool isProvenBest;

    public Schedule? Schedule => best?.Schedule;

    public double? Value => best?.Value;

    public double Bound { get; private set; }

    public bool IsOptimal => isProvenBest || Value <= Threshold(SolveResult.Tolerance / 1000);

    /// <summary>The value at or below which there is no reason to go on.</summary>
    public double Goal => Threshold(Math.Max(options.TargetGap, SolveResult.Tolerance / 1000));

    public bool IsGoodEnough => isProvenBest || Value <= Goal;

    /// <summary>
    /// Keeps a schedule if it is valid, and better than the best or as good and nearer to the baseline.
    /// </summary>
    public void Offer(Schedule schedule, string method, Rule? rule = null)
    {
        if (Judge(schedule, method, rule, out var violations) is { } result)
        {
            best = best is null || IsBetter(result, best) ? result : best;
        }
        else if (nearestMiss.IsEmpty || Distance(violations) < Distance(nearestMiss))
        {
            nearestMiss = violations;
        }
    }

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Notes that the exact model found nothing better than the best.</summary>
    public void Prove() => isProvenBest = best is not null;

    /// <summary>
    /// A schedule as it would be reported, or null if it is not valid. It changes nothing, so any thread may call it.
    /// </summary>
    public SolveResult? Judge(Schedule schedule, string method, Rule? rule, out ImmutableArray<Violation> violations)
    {
        schedule = isFreeToShift ? Placement.Of(project, schedule, options) : schedule;
        violations = Checker.Check(project, schedule);
        if (!violations.IsEmpty)
        {
            return null;
        }

        var value = options.Objective.ValueOf(project, schedule);
        return new(SolveStatus.Feasible, method)
        {
            Schedule = schedule,
            Value = value,
            Rule = rule,
            LowerBound = Math.Min(Bound, value),
        };
    }

    public SolveResult ToResult(string method) =>
        best is null ? new(SolveStatus.NotFound, method)
        {
            LowerBound = Bound,
            Cause = new(CauseKind.NearMiss) { Violations = nearestMiss },
        }
        : best with
        {
            Status = IsOptimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            LowerBound = IsOptimal ? best.Value : Math.Min(Bound, best.Value!.Value),
        };

    private static double Distance(ImmutableArray<Violation> violations) =>
        violations.Sum(violation => Math.Abs(violation.Actual - violation.Limit) / (1.0 + Math.Abs(violation.Limit)));

    private double Threshold(double gap) => gap >= 1 ? double.MaxValue : Bound / (1 - gap);

    private bool IsBetter(SolveResult result, SolveResult than)
    {
        // Sums of the same terms in another order may differ in their last digits.
        var noise = options.Objective == Objective.Cost ? 1e-12 * than.Value : 0;
        return result.Value < than.Value - noise || (result.Value <= than.Value + noise &&
            Baseline.Moves(options.Baseline, result.Schedule!) < Baseline.Moves(options.Baseline, than.Schedule!));
    }
}
