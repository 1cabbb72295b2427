using Mmrcps.Engine.Solving;

namespace Mmrcps.Engine.Tradeoff;

/// <summary>
/// The cheapest schedule found for a deadline or another limit. With no level, none works and the result says why.
/// </summary>
internal sealed record TradeoffPoint(int? Level, SolveResult Result)
{
    /// <summary>No lower level works, as far as that is proven.</summary>
    public int LevelBound { get; init; }

    /// <summary>Whether the curve had been stopped by then, so that points may be missing before this one.</summary>
    public bool IsCutShort { get; init; }
}

/// <summary>What every curve does between its two ends.</summary>
internal static class CurveSweep
{
    /// <summary>
    /// Where a higher level costs nothing, the cheapest schedule may take far more than it needs. That would waste the
    /// samples of a long range, so its slack is bisected away.
    /// </summary>
    public static int FindCheapEnd(this CurveSolver levels, int first, int maxPoints)
    {
        var tooLow = first;
        var probe = levels.Cheapest - 1;
        while (levels.Cheapest - first >= maxPoints && probe > tooLow && !levels.IsStopped)
        {
            var before = levels.Cheapest;
            levels.Solve(probe, pointsLeft: 2 * maxPoints);
            tooLow = levels.Cheapest < before ? tooLow : probe;
            probe = tooLow + ((levels.Cheapest - tooLow) / 2);
        }

        return Math.Max(first, levels.Cheapest);
    }

    /// <summary>The samples with one more among them. If there is no room, it takes the place of the nearest.</summary>
    public static int[] Including(this int[] samples, int? wanted, int maxPoints)
    {
        if (wanted is not { } level || samples.Contains(level))
        {
            return samples;
        }

        var spare = samples.Length < maxPoints ? [] : samples[1..].OrderBy(sample => Math.Abs(sample - level)).Take(1);
        return [.. samples.Except(spare).Append(level).Order()];
    }

    /// <summary>Solves each sample, up to the last at which the cost falls.</summary>
    /// <param name="levels">Solves them.</param>
    /// <param name="samples">In rising order.</param>
    /// <param name="open">The result without the limit, whose bound holds at every level.</param>
    /// <param name="before">The cost of the point before these, if there is one.</param>
    public static IEnumerable<TradeoffPoint> Sweep(
        this CurveSolver levels, int[] samples, SolveResult open, double? before)
    {
        var (floor, cost) = (open.Status == SolveStatus.Optimal ? open.Value : open.LowerBound, before);

        // Points that save nothing are held back until a later one does.
        var held = new Queue<TradeoffPoint>();
        for (var i = 0; i < samples.Length; i++)
        {
            if (levels.IsStopped && i > 0)
            {
                i = samples.Length - 1;
            }

            var isCutShort = levels.IsStopped;
            var result = levels.Solve(samples[i], pointsLeft: samples.Length - i);
            held.Enqueue(new(samples[i], result) { IsCutShort = isCutShort });
            if (Tolerance.IsBelow(result.Value!.Value, cost ?? double.MaxValue))
            {
                cost = result.Value;
                while (held.TryDequeue(out var next))
                {
                    yield return next;
                }
            }

            if (floor is { } lowest && !Tolerance.IsBelow(lowest, result.Value.Value))
            {
                yield break;
            }
        }
    }
}
