using System.Collections.Immutable;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// The best schedule and the best bound so far. Nothing becomes the best without passing the checker. Any thread may
/// use it, since an exact model reports from threads of its own.
/// </summary>
internal sealed class Incumbent(Instance instance, SolveOptions options)
{
    private readonly Lock gate = new();
    private readonly double bonus = options.Objective == Objective.Cost ? instance.GreatestBonus : 0;
    private volatile SolveResult? best;
    private ImmutableArray<Violation> nearestMiss = [];

    public SolveOptions Options => options;

    public Schedule? Schedule => best?.Schedule;

    public double? Value => best?.Value;

    /// <summary>What made <see cref="Schedule"/>.</summary>
    public string? Method => best?.Method;

    /// <summary>No valid schedule has a lower value. Infinite once it is proven that there is none.</summary>
    public double Bound { get; private set; }

    public bool IsOptimal => Value <= Within(Tolerance.Proof);

    public bool IsInfeasible => double.IsInfinity(Bound);

    /// <summary>The value at or below which a search has no reason to go on.</summary>
    public double Goal => Math.Max(Target, Within(Tolerance.Proof / 1000));

    /// <summary>Whether there is a proof, or the target gap is reached.</summary>
    public bool IsSettled => IsInfeasible || (Value is { } value && IsSettledBy(value));

    /// <summary>How many activities are not where the baseline has them.</summary>
    public int Moves => Schedule is { } schedule ? Baseline.Moves(options.Baseline, schedule) : 0;

    /// <summary>
    /// The value that reaches the target gap. That gap is a share of the cost as it is reported, which is without the
    /// greatest bonus.
    /// </summary>
    private double Target => options.TargetGap >= 1 || IsInfeasible ? double.MaxValue
        : Bound + (options.TargetGap / (1 - options.TargetGap) * Math.Max(0, Bound - bonus));

    /// <summary>Whether a schedule of this value would be proven best, or reach the target gap.</summary>
    public bool IsSettledBy(double value) => value <= Math.Max(Target, Within(Tolerance.Proof));

    /// <summary>
    /// Keeps a schedule if it is better than the best, or as good and preferred, and says whether it did. Early
    /// placement prefers an earlier finish, and a baseline fewer moves. The caller must believe it to be valid.
    /// </summary>
    public bool Offer(Schedule schedule, string method, Rule? rule = null) =>
        Report(schedule, method) is { } result && Keep(result with { Rule = rule });

    /// <summary>Like <see cref="Offer"/>, for a schedule that may be invalid. The nearest miss is remembered.</summary>
    public void OfferUnchecked(Schedule schedule, string method)
    {
        if (Check(schedule, method, out var violations) is { } result)
        {
            Keep(result);
        }
        else if (nearestMiss.IsEmpty || Distance(violations) < Distance(nearestMiss))
        {
            nearestMiss = violations;
        }
    }

    public void RaiseBound(double bound)
    {
        lock (gate)
        {
            Bound = Safeguard.BoundUnder(Value ?? double.PositiveInfinity, Math.Max(Bound, bound));
        }
    }

    /// <summary>A method's schedule as it would be reported.</summary>
    public SolveResult? Report(Schedule schedule, string method)
    {
        var result = Check(schedule, method, out var violations);
        if (result is null)
        {
            Safeguard.Fail($"{method} made a schedule that breaks a constraint: {violations[0]}");
        }

        return result;
    }

    /// <param name="method">What to name if there is no schedule and no proof.</param>
    public SolveResult ToResult(string method)
    {
        lock (gate)
        {
            if (best is not null)
            {
                return IsOptimal
                    ? best with { Status = SolveStatus.Optimal, LowerBound = best.Value }
                    : best with { Status = SolveStatus.Feasible, LowerBound = Bound };
            }

            return IsInfeasible ? new(SolveStatus.Infeasible, MethodName.Exact) : new(SolveStatus.NotFound, method)
            {
                LowerBound = Bound,
                Cause = new(CauseKind.NearMiss) { Violations = nearestMiss },
            };
        }
    }

    private static double Distance(ImmutableArray<Violation> violations) =>
        violations.Sum(violation => Math.Abs(violation.Actual - violation.Limit) / (1.0 + Math.Abs(violation.Limit)));

    /// <summary>The highest value that is within a gap of the bound.</summary>
    private double Within(double gap) => Bound / (1 - gap);

    private SolveResult? Check(Schedule schedule, string method, out ImmutableArray<Violation> violations)
    {
        schedule = Placement.Shift(instance, schedule, options);
        violations = Checker.Check(instance.Project, schedule);
        if (violations.IsEmpty && Placement.Advance(instance, schedule) is var placed && placed != schedule)
        {
            (schedule, violations) = (placed, Checker.Check(instance.Project, placed));
        }

        if (!violations.IsEmpty)
        {
            return null;
        }

        var value = options.Objective.ValueOf(instance.Project, schedule);
        return new(SolveStatus.Feasible, method)
        {
            Schedule = schedule,
            Value = value,
            LowerBound = Safeguard.BoundUnder(value, Bound),
        };
    }

    private (int Finish, int Moves) TieBreak(Schedule schedule) =>
        (instance.IsPlacedEarly ? instance.FinishOf(schedule) : 0, Baseline.Moves(options.Baseline, schedule));

    private bool Keep(SolveResult result)
    {
        lock (gate)
        {
            var value = result.Value!.Value;
            var isBetter = Value is not { } current || Tolerance.IsBelow(value, current) ||
                (!Tolerance.IsBelow(current, value) && TieBreak(result.Schedule!).CompareTo(TieBreak(Schedule!)) < 0);
            if (isBetter)
            {
                (best, Bound) = (result, Safeguard.BoundUnder(value, Bound));
            }

            return isBetter;
        }
    }
}
