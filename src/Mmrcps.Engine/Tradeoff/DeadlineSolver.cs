using System.Diagnostics;
using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Replanning;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// Solves one project for many deadlines within one allowance of time or work. Each solve starts from the cheapest
/// known schedule that meets its deadline, and never returns a dearer one. Costs here are direct: they leave out what
/// the finish alone decides.
/// </summary>
internal sealed class DeadlineSolver
{
    /// <summary>With no time limit, a curve's points share the work of this many solves of 100 activities.</summary>
    private const double CurveEffort = 4;

    private readonly Solver solver;
    private readonly Project project;

    // The same with what its finish costs, if that is anything.
    private readonly Project? priced;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly bool isFreeToShift;

    // No schedule here is both longer and dearer than another.
    private readonly List<Known> known = [];
    private int pointsSolved;

    public DeadlineSolver(Solver solver, Project project, SolveOptions options, CancellationToken cancellation)
    {
        (this.solver, this.options, clock) =
            (solver, options with { SkipsTieBreak = true }, new(solver.Time, options.TimeLimit, cancellation));
        var instance = new Instance(project, cancellation: CancellationToken.None);
        priced = instance.HandoverCost.IsFree ? null : project with { Deadline = null };
        this.project = project with
        {
            Deadline = null,
            Overhead = 0,
            Due = null,
            IsPlacedEarly = project.IsPlacedEarly || priced is not null,
        };
        isFreeToShift = instance.Allows(Shortcuts.FreeShift | Features.HandoverCost);
        if (Baseline.AsSchedule(options.Baseline) is { } baseline)
        {
            // A curve that is cancelled still ends with the best that is known.
            var isValid = Checker.Check(this.project, baseline, CancellationToken.None).IsEmpty;
            Remember(isValid ? baseline : null, "baseline");
        }
    }

    /// <summary>The shortest deadline that is known to work.</summary>
    public int? Shortest => known.MinBy(plan => plan.Deadline)?.Deadline;

    /// <summary>The shortest deadline at which the lowest known cost is reached.</summary>
    public int Cheapest
    {
        get
        {
            var lowest = known.Min(plan => plan.Cost);
            return known.Where(plan => !Tolerance.IsBelow(lowest, plan.Cost)).Min(plan => plan.Deadline);
        }
    }

    public bool IsStopped => clock.IsUp;

    /// <summary>Solves with no deadline, in a share of the time that is left.</summary>
    public SolveResult SolveOpen(Objective objective, double share)
    {
        var targetGap = objective == Objective.Cost ? options.TargetGap : 0;
        return Run(project, options with { Objective = objective, TargetGap = targetGap }, share);
    }

    /// <summary>The finish with the lowest total cost, if a later one has a price.</summary>
    public int? SolveForTotal(double share) => priced is not null &&
        Run(priced, options with { Objective = Objective.Cost }, share).Schedule is { } best
            ? best.Finish(project)
            : null;

    /// <summary>Solves for a deadline that is at least <see cref="Shortest"/>.</summary>
    public SolveResult Solve(int deadline, int pointsLeft)
    {
        var start = known.Where(plan => plan.Deadline <= deadline).MinBy(plan => plan.Cost)!;
        var baseline =
            isFreeToShift ? start.Schedule.Shifted(deadline - start.Schedule.Finish(project)) : start.Schedule;
        var timed = project with { Deadline = deadline };
        baseline = Placement.Of(new(timed), baseline, options with { Objective = Objective.Cost, Baseline = [] });
        var size = Math.Min(project.Activities.Length / 100.0, 1);
        var warmStart = options with
        {
            Objective = Objective.Cost,
            SkipsRules = true,
            Baseline = [],
            WarmStart = baseline,
            Effort = options.Effort * Math.Min(CurveEffort / (size * (pointsSolved++ + pointsLeft)), 1),
        };
        var result = IsStopped ? new(SolveStatus.NotFound, start.Method) : Run(timed, warmStart, 1.0 / pointsLeft);
        var cost = Pricing.Of(project, baseline).Total;
        if (result.Value < cost)
        {
            return result;
        }

        if (Checker.Check(timed, baseline) is [var violation, ..])
        {
            throw new UnreachableException($"A later deadline broke a schedule: {violation}");
        }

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

    private SolveResult Run(Project timed, SolveOptions asked, double share)
    {
        var limit =
            clock.Left is { } left ? TimeSpan.FromTicks(Math.Max((long)(left.Ticks * share), 1)) : (TimeSpan?)null;
        var result = solver.Solve(timed, asked with { TimeLimit = limit }, SolveObserver.None, clock.Cancellation);
        Remember(result.Schedule, result.Method, result.Rule);
        return result;
    }

    private void Remember(Schedule? schedule, string method, Rule? rule = null)
    {
        if (schedule is null)
        {
            return;
        }

        var deadline = schedule.Finish(project) - (isFreeToShift ? schedule.Start() : 0);
        var cost = Pricing.Of(project, schedule).Total;
        if (!known.Exists(plan => plan.Deadline <= deadline && plan.Cost <= cost))
        {
            known.RemoveAll(plan => plan.Deadline >= deadline && plan.Cost >= cost);
            known.Add(new(schedule, deadline, cost, method, rule));
        }
    }

    /// <summary>A valid schedule, the shortest deadline that it meets, and what made it.</summary>
    private sealed record Known(Schedule Schedule, int Deadline, double Cost, string Method, Rule? Rule);
}
