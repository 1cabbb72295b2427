using Mmrcps.Engine;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Planning.Advice;
using Mmrcps.Planning.Requests;
using Mmrcps.Planning.Results;
using Mmrcps.Text;

namespace Mmrcps.Planning;

/// <summary>A valid request for a curve of cost against the deadline or a resource, ready to run.</summary>
internal sealed class TradeoffPlan
{
    private const int DefaultPoints = 50;
    private readonly Problem problem;
    private readonly int maxPoints;

    // The resource, if the curve is against one.
    private readonly int? against;

    // The last point of an earlier run, which this one goes on from.
    private readonly V1.TradeoffResponse? last;

    private TradeoffPlan(Problem problem, int maxPoints, int? against, V1.TradeoffResponse? last = null) =>
        (this.problem, this.maxPoints, this.against, this.last) = (problem, maxPoints, against, last);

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
                "The curve is of cost, so the objective must be cost.");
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
        var against = request is { Against: not "", Project: not null } ? FindResource(request, faults) : null;
        return new(Problem.Read(request.Project, options, faults), maxPoints, against);
    }

    /// <summary>Gives a project the deadline or the limit of a point of its curve.</summary>
    public static void Restate(V1.Project project, V1.TradeoffResponse point)
    {
        if (point.HasDeadline)
        {
            (project.Deadline, project.DeadlineDate) = (point.Deadline, "");
        }
        else if (point.HasLimit && project.Resources.FirstOrDefault(one => one.Id == point.ResourceId) is { } resource)
        {
            var highest = LimitOf(resource);
            resource.Capacity = ResourceSolver.Limited(resource.Capacity, highest, point.Limit);
            foreach (var change in resource.CapacityChanges)
            {
                change.Capacity = ResourceSolver.Limited(change.Capacity, highest, point.Limit);
            }
        }
    }

    /// <summary>The capacity that a point's limit takes the place of.</summary>
    public static int LimitOf(V1.Resource resource) =>
        resource.CapacityChanges.Select(change => change.Capacity).Append(resource.Capacity).Max();

    /// <summary>
    /// The rest of the curve, given the last point, the number of points and the time of the earlier runs.
    /// </summary>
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
        return new(problem with { Options = options }, maxPoints - Math.Max(points - 1, 0), against, lastPoint);
    }

    /// <summary>Solves on the calling thread. Cancelling ends the curve with the best that is known.</summary>
    public void Run(Action<V1.TradeoffResponse> onPoint, RunLimits limits, CancellationToken cancellation)
    {
        if (last is { Result.Schedule: null } || maxPoints < 2)
        {
            return;
        }

        using var grant = new Grant(problem.Options, limits, cancellation);
        using var method = limits.OnMethod?.Invoke("tradeoff");
        var points = against is { } resource
            ? AgainstResource(resource, grant, limits.Unwanted)
            : AgainstDeadline(grant, limits.Unwanted);
        foreach (var point in points)
        {
            grant.AddNotes(point.Result);
            onPoint(point);
        }
    }

    /// <summary>People know a plan's resources by name, so a name will do if it is that of only one.</summary>
    private static int? FindResource(V1.TradeoffRequest request, FaultList faults)
    {
        var (resources, wanted) = (request.Project.Resources.ToList(), request.Against);
        var named = resources.FindAll(one => one.Name == wanted);
        if ((resources.Find(one => one.Id == wanted) ?? (named.Count == 1 ? named[0] : null)) is { } found)
        {
            return resources.IndexOf(found);
        }

        var ids = Wording.List(named.Count > 0 ? named : resources, one => Wording.Quote(one.Id));
        faults.Add(new("against"), named.Count > 0
            ? $"Several resources are called {Wording.Quote(wanted)}. Give the id of one: {ids}."
            : $"There is no resource {Wording.Quote(wanted)}. The project has {(resources.Count > 0 ? ids : "none")}." +
                faults.Hint(wanted, resources.Select(one => one.Id)));
        return null;
    }

    private IEnumerable<V1.TradeoffResponse> AgainstDeadline(Grant grant, CancellationToken unwanted)
    {
        var writer = WriterFor(problem.Nodes.Stated with { Deadline = null });
        var project = writer.Schedules.Nodes.Project;
        var curve = new TradeoffCurve(grant.Solver) { After = last is null ? null : (last.Deadline, last.DirectCost) }
            .Trace(project, grant.Options, maxPoints, grant.Cancellation);
        var totals = new TotalCosts(project, last is null ? null : (last.Deadline, last.Result.LowerBound));
        foreach (var found in curve)
        {
            var (deadline, result) = found;
            var point = new V1.TradeoffResponse
            {
                Result = writer.Write(totals.Of(found), cancellation: unwanted),
                DirectCost = result.Value ?? 0,
                DirectCostIsProven = result.Status == SolveStatus.Optimal,
                CutShort = found.IsCutShort,
            };
            if (deadline is { } period)
            {
                (point.Deadline, point.DeadlineDate) = (period, problem.Writer.Timeline.LastDate(period));
            }

            yield return point;
        }
    }

    private IEnumerable<V1.TradeoffResponse> AgainstResource(int resource, Grant grant, CancellationToken unwanted)
    {
        var (project, stated, before) = (problem.Project, problem.Nodes.Stated, last?.Result.Schedule.TotalCost);
        var curve = new ResourceCurve(grant.Solver, resource)
        {
            After = last is null ? null : (last.Limit, last.Result.Schedule.TotalCost + project.GreatestBonus),
        };
        foreach (var found in curve.Trace(project, grant.Options, maxPoints, grant.Cancellation))
        {
            var limited = found.Level is { } level
                ? ResourceSolver.WithLimit(stated, resource, level)
                : ResourceSolver.Unlimited(stated, resource);
            var point = new V1.TradeoffResponse
            {
                ResourceId = project.Resources[resource].Id,
                Result = WriterFor(limited).Write(found.Result, cancellation: unwanted),
                CutShort = found.IsCutShort,
            };
            if (found.Level is { } limit && point.Result.Schedule is { TotalCost: var cost } schedule)
            {
                (point.Limit, point.LimitIsLeast) = (limit, before is null && limit <= found.LevelBound);
                point.DirectCost = cost - Pricing.OfHandover(project, schedule.Finish).Total;
                if (before is { } dearer)
                {
                    point.StepCost = Math.Max(0, dearer - cost);
                }

                before = cost;
            }

            yield return point;
        }
    }

    private ResultWriter WriterFor(Project stated) => problem.Writer with
    {
        Schedules = problem.Writer.Schedules with { Nodes = new(stated) },
        NotesPlacement = false,
        AdviceDepth = AdviceDepth.Decisions,
    };
}
