using Mmrcps.Engine;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

/// <summary>A valid request for the cost of time, ready to run.</summary>
internal sealed class TradeoffPlan
{
    private const int DefaultPoints = 50;
    private readonly Problem problem;
    private readonly int maxPoints;

    private TradeoffPlan(Problem problem, int maxPoints) => (this.problem, this.maxPoints) = (problem, maxPoints);

    public int Threads => problem.Options.Threads;

    /// <summary>For the whole curve.</summary>
    public TimeSpan? TimeLimit => problem.Options.TimeLimit;

    public int ActivityCount => problem.Project.Activities.Length;

    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion => problem.Expansion;

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static TradeoffPlan From(V1.TradeoffRequest request)
    {
        var (options, faults) = (request.Options?.Clone() ?? new(), new FaultList());
        if (options.Rule is not null || options.Method == V1.Method.Rules)
        {
            faults.Add(
                OptionsReader.Root[options.Rule is null ? "method" : "rule"],
                "The paper's rules do not look at the deadline, so they have no curve. Use the method auto, " +
                "search or exact.");
            options.ClearApproach();
        }

        if (options.Objective == V1.Objective.Makespan)
        {
            faults.Add(
                OptionsReader.Root["objective"],
                "The curve is of cost against deadline, so the objective must be cost.");
        }

        if (options.HasConfidence)
        {
            faults.Add(
                OptionsReader.Root["confidence"],
                "The curve takes durations as stated. Solve to a confidence to see cost against that.");
            options.ClearConfidence();
        }

        var maxPoints = request.MaxPoints == 0
            ? DefaultPoints
            : faults.Whole(new("max_points"), request.MaxPoints, 2, Limits.TradeoffPoints);
        options.Objective = options.Objective == V1.Objective.Unspecified ? V1.Objective.Cost : options.Objective;
        return new(Problem.Read(request.Project, options, faults), maxPoints);
    }

    /// <summary>Solves on the calling thread. Cancelling ends the curve with the best that is known.</summary>
    public void Run(Action<V1.TradeoffResponse> onPoint, RunLimits limits, CancellationToken cancellation)
    {
        using var grant = new Grant(problem.Options, limits, cancellation);
        using var method = limits.OnMethod?.Invoke("tradeoff");
        var project = problem.Project with { Deadline = null };
        var schedules = problem.Writer.Schedules;
        var writer = problem.Writer with
        {
            Schedules = schedules with { Project = schedules.Project with { Deadline = null } },
            NotesPlacement = false,
        };
        var curve = new TradeoffCurve(grant.Solver).Trace(project, grant.Options, maxPoints, grant.Cancellation);
        foreach (var (deadline, result) in curve)
        {
            // The curve is of direct cost. With what its finish costs, a bound holds for schedules that end then.
            var ofFinish = result.Schedule is { } schedule
                ? Pricing.OfHandover(project, schedule.Finish(project)).Total + project.GreatestBonus
                : 0;
            var total = result with { Value = result.Value + ofFinish, LowerBound = result.LowerBound + ofFinish };
            var point = new V1.TradeoffResponse { Result = writer.Write(total), DirectCost = result.Value ?? 0 };
            grant.AddNotes(point.Result);
            if (deadline is { } period)
            {
                (point.Deadline, point.DeadlineDate) = (period, problem.Writer.Timeline.LastDate(period));
            }

            onPoint(point);
        }
    }
}
