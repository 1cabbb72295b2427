using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>The cost of time: the cheapest schedule at each deadline, whatever the project's own deadline is.</summary>
internal sealed class TradeoffCurve(Solver solver)
{
    private const int EndShare = CurveSolver.EndShare;

    /// <summary>A curve in minutes that covers at least this many days has its points at the ends of days.</summary>
    private const int FewestWholeDays = 8;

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
        var deadlines =
            new DeadlineSolver(solver, new(project, cancellation: CancellationToken.None), options, cancellation);
        var shares = maxPoints + (2 * EndShare);
        var shortest = After is null
            ? deadlines.SolveOpen(Objective.Makespan, (double)EndShare / shares)
            : new(SolveStatus.Feasible, MethodName.Baseline);
        if (shortest.Status == SolveStatus.NotFound && options.TimeLimit is not null)
        {
            // There is no curve without a first schedule, so finding one is worth half of the time.
            shortest = deadlines.SolveOpen(Objective.Makespan, share: 0.5);
        }

        var cheapest = shortest.Status == SolveStatus.Infeasible
            ? shortest
            : deadlines.SolveOpen(Objective.Cost, (double)EndShare / (shares - EndShare));
        if (deadlines.Lowest is not { } first)
        {
            yield return new(null, cheapest.Status == SolveStatus.Infeasible ? cheapest : shortest);
            yield break;
        }

        var lowest = deadlines.SolveForTotal((double)EndShare / (shares - EndShare));
        lowest = lowest <= After?.Deadline ? null : lowest;
        first = After?.Deadline ?? Math.Min(first, lowest ?? first);
        var last = Math.Max(deadlines.FindCheapEnd(first, maxPoints), lowest ?? 0);
        var samples = Sample(project, first, last, maxPoints).Including(lowest, maxPoints)[(After is null ? 0 : 1)..];
        foreach (var point in deadlines.Sweep(samples, cheapest, After?.Cost))
        {
            yield return point with { LevelBound = (int)(shortest.LowerBound ?? 0) };
        }
    }

    /// <summary>Every period if there is room, or else evenly in working periods.</summary>
    private static int[] Sample(Project project, int first, int last, int maxPoints)
    {
        // In minutes, work that takes whole days gains nothing from a deadline in the middle of one.
        var unit = project.Calendar.HasHours ? TimeUnit.Of(new(project)) : 1;
        var calendar = unit == 1 && last - first < maxPoints ? Calendar.Always : project.Calendar;
        var (from, length) = (calendar.Worked(first), (calendar.WorkedWithin(first, last) + unit - 1) / unit);
        var steps = Math.Clamp(length, first < last ? 1 : 0, maxPoints - 1);
        int[] even = [.. Enumerable.Range(0, steps + 1).Select(i =>
            i == 0 ? first : i == steps ? last : calendar.EndOf(from + (unit * (int)((long)length * i / steps))))];
        if (!project.Calendar.HasHours || steps < 2)
        {
            return even;
        }

        // People agree deadlines by the day.
        var days = even[1..^1].Select(project.Calendar.EndOfDay).Distinct().Where(end => first < end && end < last);
        return days.Count() >= FewestWholeDays ? [first, .. days, last] : even;
    }
}
