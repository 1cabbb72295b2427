using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>The cheapest schedule at each limit of a crew or a budget, whatever the project's own limit is.</summary>
internal sealed class ResourceCurve(Solver solver, int resource)
{
    private const int EndShare = CurveSolver.EndShare;

    /// <inheritdoc cref="TradeoffCurve.After"/>
    public (int Limit, double Cost)? After { get; init; }

    /// <summary>
    /// Yields points as they are solved, from the lowest limit that works to the last at which the cost falls. Their
    /// levels are in the resource's own units. The time limit is for the whole curve.
    /// </summary>
    public IEnumerable<TradeoffPoint> Trace(
        Project project, SolveOptions options, int maxPoints, CancellationToken cancellation)
    {
        var levels = new ResourceSolver(solver, project, resource, options, cancellation);

        // A crew has few levels, however many points are allowed.
        var share = (double)EndShare / (Math.Min(maxPoints, 20) + (2 * EndShare));
        var open = levels.SolveOpen(Objective.Cost, share);
        if (open.Status == SolveStatus.NotFound && options.TimeLimit is not null)
        {
            // There is no curve without a first schedule, so finding one is worth half of the time.
            open = levels.SolveOpen(Objective.Cost, share: 0.5);
        }

        if (levels.Lowest is null)
        {
            yield return new(null, open);
            yield break;
        }

        var bound = After is null ? levels.LimitAt(levels.FindLowEnd(2 * share, maxPoints)) : 0;
        var first = After?.Limit / levels.Unit ?? levels.Lowest.Value;
        var last = levels.FindCheapEnd(first, maxPoints);
        var own = ResourceSolver.LimitOf(project.Resources[resource]) / levels.Unit;
        var steps = Math.Min(last - first, maxPoints - 1);
        int[] samples = [.. Enumerable.Range(0, steps + 1)
            .Select(i => i == 0 ? first : first + (int)((long)(last - first) * i / steps))];
        samples = [.. samples[..^1].Including(own > first && own < last && steps > 1 ? own : null, steps), last];
        var points = levels.Sweep(samples[(After is null ? 0 : 1)..], open, After?.Cost);
        foreach (var point in steps < last - first ? Tighten(levels, points, first) : points)
        {
            yield return point with { Level = levels.LimitAt(point.Level!.Value), LevelBound = bound };
        }
    }

    /// <summary>
    /// In a long range, the sampled levels are arbitrary. So a point is given at the level that its schedule needs,
    /// where its bound holds too, and only if it saves something.
    /// </summary>
    private IEnumerable<TradeoffPoint> Tighten(ResourceSolver levels, IEnumerable<TradeoffPoint> points, int first)
    {
        var (before, cost) = (After is null ? -1 : first, After?.Cost ?? double.MaxValue);
        foreach (var point in points.Where(point => Tolerance.IsBelow(point.Result.Value!.Value, cost)))
        {
            var needed = levels.LevelOf(point.Result.Schedule!);
            (before, cost) = (needed > before ? needed : point.Level!.Value, point.Result.Value!.Value);
            yield return point with { Level = before };
        }
    }
}
