using Mmrcps.Engine;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Planning;

/// <summary>
/// Solves until the best schedule has not improved for a stated time. A search paces itself by its time limit, and is
/// at its worst half way, so it cannot just be cut off. It runs in rounds instead. Each starts from the best schedule,
/// and is given the time that would be left if it found nothing better.
/// </summary>
internal sealed class Rounds(TimeSpan unimprovedLimit, TimeProvider time, SolveObserver observer)
{
    /// <summary>A shorter round than this share of the limit would hardly get started.</summary>
    private const double LeastShare = 0.1;

    private readonly long began = time.GetTimestamp();
    private double bestValue = double.PositiveInfinity;
    private TimeSpan improvedAt;

    /// <summary>Whether it was the lack of improvement that ended the solve.</summary>
    public bool HasGivenUp { get; private set; }

    private TimeSpan Elapsed => time.GetElapsedTime(began);

    public SolveResult Run(
        SolveOptions options, Func<SolveOptions, SolveObserver, SolveResult> solve, CancellationToken cancellation)
    {
        var listener = observer with { OnImprovement = Report };
        var best = Record(solve(options with { TimeLimit = NextLimit(options) }, listener));
        for (var round = 1u; !IsSettled(best, options) && !cancellation.IsCancellationRequested; round++)
        {
            HasGivenUp = Elapsed - improvedAt >= unimprovedLimit;
            if (HasGivenUp || Elapsed >= options.TimeLimit)
            {
                break;
            }

            var again = options with
            {
                TimeLimit = NextLimit(options),
                Seed = options.Seed + round,
                WarmStart = best.Schedule,
                SkipsRules = true,
            };
            best = Better(best, Record(solve(again, listener with { OnStage = null })));
        }

        return best with
        {
            Elapsed = Elapsed,
            Notes = HasGivenUp
                ? best.Notes.Add($"The solve stopped after {unimprovedLimit.TotalSeconds:0.###} s without improvement.")
                : best.Notes,
        };
    }

    private static bool IsSettled(SolveResult result, SolveOptions options) =>
        result.Status is SolveStatus.Optimal or SolveStatus.Infeasible
        || (options.TargetGap > 0 && result.Gap <= options.TargetGap);

    /// <summary>A round that finds nothing better may still prove more.</summary>
    private static SolveResult Better(SolveResult earlier, SolveResult later)
    {
        var bound = new[] { earlier.LowerBound, later.LowerBound }.Max();
        var status = later.Status == SolveStatus.Optimal ? later.Status : earlier.Status;
        return earlier.Value is not { } value || (later.Value is { } next && Tolerance.IsBelow(next, value))
            ? later with { LowerBound = later.Status == SolveStatus.Infeasible ? null : bound }
            : earlier with { LowerBound = bound, Status = status };
    }

    private TimeSpan NextLimit(SolveOptions options)
    {
        var now = Elapsed;
        var round = new[] { improvedAt + unimprovedLimit - now, unimprovedLimit * LeastShare }.Max();
        return TimeSpan.FromTicks(Math.Max(1, new[] { round, options.TimeLimit - now }.Min()!.Value.Ticks));
    }

    /// <summary>A round begins by reporting the schedule that it was given, which is no news.</summary>
    private void Report(SolveResult found)
    {
        var before = bestValue;
        Record(found);
        if (bestValue < before)
        {
            observer.OnImprovement?.Invoke(found with { Elapsed = improvedAt });
        }
    }

    private SolveResult Record(SolveResult found)
    {
        if (found.Value is { } value && Tolerance.IsBelow(value, bestValue))
        {
            (bestValue, improvedAt) = (value, Elapsed);
        }

        return found;
    }
}
