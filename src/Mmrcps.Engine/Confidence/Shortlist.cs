using System.Collections.Immutable;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Simulation;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Confidence;

/// <summary>Measures the plans that a search to a confidence finds, all on the same draws, and keeps them.</summary>
internal sealed class Shortlist
{
    /// <summary>
    /// The first series of draws that the search uses. It never sees series 0, on which the result is measured.
    /// </summary>
    public const int Series = 1;

    /// <summary>The most of a time limit that measuring one plan may take.</summary>
    private const double PlanShare = 0.05;

    private readonly Instance instance;
    private readonly Simulator simulator;
    private readonly Draws draws;
    private readonly SearchBudget budget;
    private readonly List<MeasuredPlan> plans = [];
    private readonly double confidence;

    public Shortlist(Instance instance, SolveOptions options, SolveClock clock)
    {
        (this.instance, simulator, draws) = (instance, new(instance, options.Threads), new(options.Seed, Series));
        budget = new(new(), null, clock.Time, clock.Left, clock.Cancellation);
        var each = Simulator.TimeFor(instance, 1) / options.Threads;
        Runs = (int)Math.Max(200, Math.Min(Simulator.UsualRuns(instance), clock.Limit * PlanShare / each ?? 1e9));
        (Time, confidence) = (each * Runs, options.Confidence!.Value);
    }

    /// <summary>How many runs measure a plan whose chance is near the confidence.</summary>
    public int Runs { get; }

    /// <summary>About how long that many runs take.</summary>
    public TimeSpan Time { get; }

    /// <summary>Gets each safe plan that is the cheapest so far.</summary>
    public Action<MeasuredPlan>? OnBetter { get; set; }

    public IReadOnlyList<MeasuredPlan> Plans => plans;

    public MeasuredPlan Cheapest => plans.MinBy(plan => plan.Value)!;

    /// <summary>The cheapest safe plan, or if none is safe, the safest.</summary>
    public MeasuredPlan Best => plans.Where(plan => plan.IsSafe).MinBy(plan => (plan.Value, -plan.Slack)) ??
        plans.MinBy(plan => (-plan.Slack, plan.Value))!;

    /// <summary>Whether no known plan is cheaper than a safe one, so that safety has cost nothing.</summary>
    public bool IsSafetyFree => Best.IsSafe && !Tolerance.IsBelow(Cheapest.Value, Best.Value);

    /// <summary>The plans that no other beats in both cost and chance, from the cheapest.</summary>
    public ImmutableArray<MeasuredPlan> Curve()
    {
        var curve = ImmutableArray.CreateBuilder<MeasuredPlan>();
        foreach (var plan in plans.OrderBy(plan => (plan.Value, -plan.Chance)))
        {
            if (curve.Count == 0 || plan.Chance > curve[^1].Chance)
            {
                curve.Add(plan);
            }
        }

        return curve.DrainToImmutable();
    }

    /// <param name="schedule">A valid one.</param>
    /// <param name="method">What made it.</param>
    /// <param name="isAtEdge">
    /// Whether it is one of many that are made to pass only just. The cheapest of those tends to have been lucky, so it
    /// must pass by one standard error.
    /// </param>
    public MeasuredPlan Add(Schedule schedule, string method, bool isAtEdge = false)
    {
        var required = Math.Min(1, confidence + (isAtEdge ? Math.Sqrt(confidence * (1 - confidence) / Runs) : 0));
        schedule = Placement.RunPass(
            instance, schedule, within => EarlyPlacement.Of(within, Breaks.Shorten(within, schedule)));
        Safeguard.RequireValid(instance.Project, schedule, method);
        if (plans.Find(plan => plan.Schedule.Assignments.SequenceEqual(schedule.Assignments)) is { } known)
        {
            return known;
        }

        // A few runs settle most plans.
        var risk = simulator.Measure(schedule, draws, Math.Max(100, Runs / 10), budget);
        if (Math.Abs(risk.Chance - required) < 2 * risk.Margin)
        {
            risk = simulator.Measure(schedule, draws, Runs, budget);
        }

        // Where time ran out first, the plan must pass by its whole margin.
        var share = risk.Runs < Runs && budget.IsSpent ? Math.Min(1, required + risk.Margin) : required;
        var added = new MeasuredPlan(
            schedule, method, instance.ValueOf(schedule, Objective.Cost), risk.Chance, risk.SlackAt(share));
        if (added.IsSafe && !plans.Exists(plan => plan.IsSafe && !Tolerance.IsBelow(added.Value, plan.Value)))
        {
            OnBetter?.Invoke(added);
        }

        plans.Add(added);
        return added;
    }
}
