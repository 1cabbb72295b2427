using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// Solves one project at many levels of one limit, within one allowance of time or work. A schedule that keeps to a
/// level keeps to all above it, so each solve starts from the cheapest that is known to, and returns none dearer.
/// </summary>
/// <param name="solver">Solves each level.</param>
/// <param name="open">The project without the limit.</param>
/// <param name="options">For the whole curve.</param>
/// <param name="cancellation">Stops the curve.</param>
internal abstract class CurveSolver(Solver solver, Project open, SolveOptions options, CancellationToken cancellation)
{
    /// <summary>
    /// The two ends decide the range of the whole curve, so each is given the time of this many points.
    /// </summary>
    public const int EndShare = 4;

    /// <summary>With no time limit, a curve's points share the work of this many solves of 100 activities.</summary>
    private const double CurveEffort = 4;

    private readonly SolveClock clock = new(solver.Time, options.TimeLimit, cancellation);

    // The schedules worth keeping: none is dearer than another that keeps to the same level or a lower one.
    private readonly List<Known> known = [];
    private int pointsSolved;

    /// <summary>The lowest level that is known to work.</summary>
    public int? Lowest => known.MinBy(plan => plan.Level)?.Level;

    /// <summary>The lowest level at which the lowest known cost is reached.</summary>
    public int Cheapest
    {
        get
        {
            var lowest = known.Min(plan => plan.Cost);
            return known.Where(plan => !Tolerance.IsBelow(lowest, plan.Cost)).Min(plan => plan.Level);
        }
    }

    public bool IsStopped => clock.IsUp;

    protected Project Open => open;

    protected SolveOptions Options { get; } = options with { SkipsTieBreak = true };

    /// <summary>The lowest level that a valid schedule keeps to.</summary>
    public abstract int LevelOf(Schedule schedule);

    /// <summary>Solves without the limit, in a share of the time that is left.</summary>
    public SolveResult SolveOpen(Objective objective, double share)
    {
        var targetGap = objective == Objective.Cost ? Options.TargetGap : 0;
        return Run(open, Options with { Objective = objective, TargetGap = targetGap }, share);
    }

    /// <summary>Solves for a level that is at least <see cref="Lowest"/>.</summary>
    public SolveResult Solve(int level, int pointsLeft)
    {
        var (start, limited) = (known.Where(plan => plan.Level <= level).MinBy(plan => plan.Cost)!, At(level));
        var asked = Options with { Objective = Objective.Cost, Baseline = [] };
        var baseline = Placement.Of(new(limited), Fit(start.Schedule, level), asked);
        var size = Math.Min(open.Activities.Length / 100.0, 1);
        asked = asked with
        {
            SkipsRules = true,
            WarmStart = baseline,
            Effort = Options.Effort * Math.Min(CurveEffort / (size * (pointsSolved++ + pointsLeft)), 1),
        };
        var result = IsStopped ? new(SolveStatus.NotFound, start.Method) : Run(limited, asked, 1.0 / pointsLeft);
        var cost = Objective.Cost.ValueOf(open, baseline);
        if (result.Value < cost)
        {
            return result;
        }

        Safeguard.RequireValid(limited, baseline, "A looser limit");
        return result with
        {
            Status = result.Status == SolveStatus.Optimal ? SolveStatus.Optimal : SolveStatus.Feasible,
            Method = start.Method,
            Rule = start.Rule,
            Schedule = baseline,
            Value = cost,
            LowerBound = result.Status == SolveStatus.Optimal ? Math.Min(cost, result.Value!.Value)
                : result.LowerBound is { } bound ? Safeguard.BoundUnder(cost, bound) : null,
            Cause = null,
        };
    }

    protected abstract Project At(int level);

    /// <summary>A known schedule, moved to where it keeps to a level that is at least its own.</summary>
    protected virtual Schedule Fit(Schedule schedule, int level) => schedule;

    protected SolveResult Run(Project project, SolveOptions asked, double share)
    {
        var timed = asked with { TimeLimit = clock.ShareOfLeft(share) };
        var result = solver.Solve(project, timed, SolveObserver.None, clock.Cancellation);
        Remember(result.Schedule, result.Method, result.Rule);
        return result;
    }

    /// <summary>A curve that is cancelled still ends with the best that is known.</summary>
    protected void RememberBaseline()
    {
        if (Baseline.AsSchedule(Options.Baseline) is { } baseline &&
            Checker.Check(open, baseline, CancellationToken.None).IsEmpty)
        {
            Remember(baseline, MethodName.Baseline);
        }
    }

    private void Remember(Schedule? schedule, string method, Rule? rule = null)
    {
        if (schedule is null)
        {
            return;
        }

        var (level, cost) = (LevelOf(schedule), Objective.Cost.ValueOf(open, schedule));
        if (!known.Exists(plan => plan.Level <= level && plan.Cost <= cost))
        {
            known.RemoveAll(plan => plan.Level >= level && plan.Cost >= cost);
            known.Add(new(schedule, level, cost, method, rule));
        }
    }

    /// <summary>A valid schedule, the lowest level that it keeps to, and what made it.</summary>
    private sealed record Known(Schedule Schedule, int Level, double Cost, string Method, Rule? Rule);
}
