using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning;

/// <summary>A valid request for the cost of time, ready to run.</summary>
internal sealed class TradeoffPlan
{
    private const int DefaultPoints = 50;
    private readonly Problem problem;
    private readonly int maxPoints;

    // The last point of an earlier run, which this one goes on from.
    private readonly V1.TradeoffResponse? last;

    private TradeoffPlan(Problem problem, int maxPoints, V1.TradeoffResponse? last = null) =>
        (this.problem, this.maxPoints, this.last) = (problem, maxPoints, last);

    public int Threads => problem.Options.Threads;

    /// <summary>For the whole curve.</summary>
    public TimeSpan? TimeLimit => problem.Options.TimeLimit;

    public int ActivityCount => problem.Project.Activities.Length;

    /// <inheritdoc cref="Requests.Expansion"/>
    public long Expansion => problem.Expansion;

    /// <summary>The most points that a valid request's curve can have.</summary>
    public static int PointsOf(V1.TradeoffRequest request) =>
        request.MaxPoints == 0 ? DefaultPoints : request.MaxPoints;

    /// <summary>The status of a curve with one more point. It is optimal only if each of its points is.</summary>
    public static V1.SolveStatus StatusWith(V1.SolveStatus soFar, V1.SolveResult point) =>
        soFar == V1.SolveStatus.Feasible ? soFar : point.Status;

    /// <exception cref="InvalidRequestException">The request has faults.</exception>
    public static TradeoffPlan From(V1.TradeoffRequest request, CancellationToken cancellation = default)
    {
        var (options, faults) = (request.Options?.Clone() ?? new(), new FaultList(cancellation));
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

        if (options.HasUnimprovedLimitSeconds)
        {
            faults.Add(
                OptionsReader.Root["unimproved_limit_seconds"],
                "A curve shares out its time among its points beforehand. Give it a time limit.");
        }

        var maxPoints = faults.Whole(new("max_points"), PointsOf(request), 2, Limits.TradeoffPoints);
        options.Objective = options.Objective == V1.Objective.Unspecified ? V1.Objective.Cost : options.Objective;
        return new(Problem.Read(request.Project, options, faults), maxPoints);
    }

    /// <summary>The rest of the curve, after earlier runs that gave so many points in so much time.</summary>
    public TradeoffPlan After(V1.TradeoffResponse? lastPoint, int points, double secondsSpent)
    {
        var options = problem.Options;
        if (options.TimeLimit is { TotalSeconds: var limit })
        {
            options = options with { TimeLimit = TimeSpan.FromSeconds(Resumption.SecondsLeft(limit, secondsSpent)) };
        }

        if (lastPoint?.Result.Schedule is { } schedule)
        {
            options = options with { Baseline = [.. Resumption.Read(problem, schedule).Assignments] };
        }

        // The last point begins the rest, so it is counted again.
        return new(problem with { Options = options }, maxPoints - Math.Max(points - 1, 0), lastPoint);
    }

    /// <summary>Solves on the calling thread. Cancelling ends the curve with the best that is known.</summary>
    public void Run(Action<V1.TradeoffResponse> onPoint, RunLimits limits, CancellationToken cancellation)
    {
        if (last is { HasDeadline: false } || maxPoints < 2)
        {
            return;
        }

        using var grant = new Grant(problem.Options, limits, cancellation);
        using var method = limits.OnMethod?.Invoke("tradeoff");
        var nodes = new OverlapNodes(problem.Nodes.Stated with { Deadline = null });
        var project = nodes.Project;
        var writer = problem.Writer with
        {
            Schedules = problem.Writer.Schedules with { Nodes = nodes },
            NotesPlacement = false,
            AdviceDepth = AdviceDepth.Decisions,
        };
        var curve = new TradeoffCurve(grant.Solver) { After = last is null ? null : (last.Deadline, last.DirectCost) }
            .Trace(project, grant.Options, maxPoints, grant.Cancellation);
        var totals = new TotalCosts(project, last is null ? null : (last.Deadline, last.Result.LowerBound));
        foreach (var found in curve)
        {
            var (deadline, result) = found;
            var point = new V1.TradeoffResponse
            {
                Result = writer.Write(totals.Of(found), cancellation: limits.Unwanted),
                DirectCost = result.Value ?? 0,
                DirectCostIsProven = result.Status == SolveStatus.Optimal,
                CutShort = found.IsCutShort,
            };
            grant.AddNotes(point.Result);
            if (deadline is { } period)
            {
                (point.Deadline, point.DeadlineDate) = (period, problem.Writer.Timeline.LastDate(period));
            }

            onPoint(point);
        }
    }
}
