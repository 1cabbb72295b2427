using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>The cheapest schedule found for a deadline. With no deadline, none works and the result says why.</summary>
internal sealed record TradeoffPoint(int? Deadline, SolveResult Result)
{
    /// <summary>No schedule ends sooner, as far as that is proven.</summary>
    public int EarliestFinish { get; init; }

    /// <summary>Whether the curve had been stopped by then, so that points may be missing before this one.</summary>
    public bool IsCutShort { get; init; }
}

/// <summary>The cost of time: the cheapest schedule at each deadline, whatever the project's own deadline is.</summary>
internal sealed class TradeoffCurve(Solver solver)
{
    /// <summary>Each end decides the range of the whole curve, so it is given the time of this many points.</summary>
    private const int EndShare = 4;

    /// <summary>
    /// The last point of a curve that was broken off. Only later points are then solved. Its schedule must be the
    /// baseline, and it counts among the most points.
    /// </summary>
    public (int Deadline, double Cost)? After { get; init; }

    /// <summary>
    /// Yields points as they are solved, from the shortest deadline that works to the last at which the cost falls.
    /// The time limit is for the whole curve. Once it runs out, or on cancelling, only the cheap end is still sent.
    /// </summary>
    public IEnumerable<TradeoffPoint> Trace(
        Project project, SolveOptions options, int maxPoints, CancellationToken cancellation)
    {
        var deadlines = new DeadlineSolver(solver, project, options, cancellation);
        var shares = maxPoints + (2 * EndShare);
        var shortest = After is null
            ? deadlines.SolveOpen(Objective.Makespan, (double)EndShare / shares)
            : new(SolveStatus.Feasible, "baseline");
        if (shortest.Status == SolveStatus.NotFound && options.TimeLimit is not null)
        {
            // There is no curve without a first schedule, so finding one is worth half of the time.
            shortest = deadlines.SolveOpen(Objective.Makespan, share: 0.5);
        }

        var cheapest = shortest.Status == SolveStatus.Infeasible
            ? shortest
            : deadlines.SolveOpen(Objective.Cost, (double)EndShare / (shares - EndShare));
        if (deadlines.Shortest is not { } first)
        {
            yield return new(null, cheapest.Status == SolveStatus.Infeasible ? cheapest : shortest);
            yield break;
        }

        var floor = cheapest.Status == SolveStatus.Optimal ? cheapest.Value : cheapest.LowerBound;
        var lowest = deadlines.SolveForTotal((double)EndShare / (shares - EndShare));
        lowest = lowest <= After?.Deadline ? null : lowest;
        first = After?.Deadline ?? Math.Min(first, lowest ?? first);
        var last = Math.Max(FindCheapEnd(deadlines, first, maxPoints), lowest ?? 0);
        var samples = Sample(project, first, last, lowest, maxPoints)[(After is null ? 0 : 1)..];
        foreach (var point in WithoutFlatTail(Sweep(deadlines, samples, floor), After?.Cost ?? double.MaxValue))
        {
            yield return point with { EarliestFinish = (int)(shortest.LowerBound ?? 0) };
        }
    }

    /// <summary>
    /// Where time costs nothing, the cheapest schedule may be far longer than it need be. That would waste the samples
    /// of a long range, so its slack is bisected away.
    /// </summary>
    private static int FindCheapEnd(DeadlineSolver deadlines, int first, int maxPoints)
    {
        var tooShort = first;
        var probe = deadlines.Cheapest - 1;
        while (deadlines.Cheapest - first >= maxPoints && probe > tooShort && !deadlines.IsStopped)
        {
            var before = deadlines.Cheapest;
            deadlines.Solve(probe, pointsLeft: 2 * maxPoints);
            tooShort = deadlines.Cheapest < before ? tooShort : probe;
            probe = (tooShort + deadlines.Cheapest) / 2;
        }

        return Math.Max(first, deadlines.Cheapest);
    }

    /// <summary>
    /// Every period if there is room, or else evenly in working periods. One is the lowest total cost.
    /// </summary>
    private static int[] Sample(Project project, int first, int last, int? lowest, int maxPoints)
    {
        // In minutes, work that takes whole days gains nothing from a deadline in the middle of one.
        var unit = project.Calendar.HasHours ? TimeUnit.Of(new(project)) : 1;
        var calendar = unit == 1 && last - first < maxPoints ? Calendar.Always : project.Calendar;
        var (from, length) = (calendar.Worked(first), (calendar.WorkedWithin(first, last) + unit - 1) / unit);
        var steps = Math.Clamp(length, first < last ? 1 : 0, maxPoints - 1);
        int[] samples = [.. Enumerable.Range(0, steps + 1).Select(i =>
            i == 0 ? first : i == steps ? last : calendar.EndOf(from + (unit * (int)((long)length * i / steps))))];
        if (lowest is not { } finish || samples.Contains(finish))
        {
            return samples;
        }

        var spare = samples.Length < maxPoints ? [] : samples[1..].OrderBy(sample => Math.Abs(sample - finish)).Take(1);
        return [.. samples.Except(spare).Append(finish).Order()];
    }

    private static IEnumerable<TradeoffPoint> Sweep(DeadlineSolver deadlines, int[] samples, double? floor)
    {
        for (var i = 0; i < samples.Length; i++)
        {
            if (deadlines.IsStopped && i > 0)
            {
                i = samples.Length - 1;
            }

            var isCutShort = deadlines.IsStopped;
            var result = deadlines.Solve(samples[i], pointsLeft: samples.Length - i);
            yield return new(samples[i], result) { IsCutShort = isCutShort };
            if (floor is { } lowest && !Tolerance.IsBelow(lowest, result.Value!.Value))
            {
                yield break;
            }
        }
    }

    /// <summary>Holds back points that save nothing until a later one does.</summary>
    private static IEnumerable<TradeoffPoint> WithoutFlatTail(IEnumerable<TradeoffPoint> points, double cost)
    {
        var held = new Queue<TradeoffPoint>();
        foreach (var point in points)
        {
            held.Enqueue(point);
            if (Tolerance.IsBelow(point.Result.Value!.Value, cost))
            {
                cost = point.Result.Value.Value;
                while (held.TryDequeue(out var next))
                {
                    yield return next;
                }
            }
        }
    }
}
