using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Progress;

/// <summary>
/// The modes of begun work. Each keeps its position, and those that the work cannot change to are closed.
/// </summary>
internal static class RemainingModes
{
    public static ImmutableArray<Mode> Of(Status status, int j, BegunWork work)
    {
        var (project, activity) = (status.Planned, status.Planned.Activities[j]);
        var (begun, rest) = (activity.Modes[work.Mode], Rest(project, activity.Modes[work.Mode], work));
        var mayChange = work is { Finish: null, Remaining: > 0 } && activity.PinnedMode is null &&
            begun is { Measure: null, Duration: > 0 };
        return [.. activity.Modes.Select((mode, m) => m == work.Mode ? rest
            : !mayChange ? mode with { IsClosed = true }
            : status.Stated.Offers?.OfferOf(j, m) is { } offer
                ? offer.Apply(rest, share: (double)work.Remaining / Math.Max(work.Work, work.Remaining))
            : Changed(project, begun, rest, mode))];
    }

    /// <summary>
    /// What remains in the same mode. The resources that were used so far become part of the fixed cost.
    /// </summary>
    private static Mode Rest(Project project, Mode mode, BegunWork work)
    {
        var rest = work.Finish is { } finish
            ? mode with
            {
                Duration = finish - work.Start,
                Calendar = default,
                Moments = default,
                Demands = mode.Demands.RemoveAll(demand => project.Resources[demand.Resource].IsRenewable),
                Uncertainty = mode.Uncertainty is null ? null : Uncertainty.None,
            }
            : mode with { Duration = work.Remaining };
        var spent = project.Rate(mode) * (work.Work - work.Remaining);
        return rest with { FixedCost = mode.FixedCost + spent, IsClosed = false };
    }

    /// <summary>What remains, in another of the activity's own modes. What was spent of a budget stays spent.</summary>
    private static Mode Changed(Project project, Mode begun, Mode rest, Mode other)
    {
        var share = (double)rest.Duration / begun.Duration;
        var duration = (int)Math.Min(Math.Ceiling((other.Duration * share) - 1e-9), Project.MaxPeriod);
        var isQuicker = duration > 0 &&
            (duration < rest.Duration || (duration == rest.Duration && other.Calendar != rest.Calendar));
        var isFree =
            (begun.Partner ?? other.Partner) == other.Partner && (begun.Package ?? other.Package) == other.Package;
        if (other.IsClosed || !isQuicker || !isFree)
        {
            return other with { IsClosed = true };
        }

        var budgets = rest.Demands.Where(demand => !project.Resources[demand.Resource].IsRenewable);
        var mode = other with
        {
            Duration = duration,
            FixedCost = 0,
            Demands = [.. other.Demands.Concat(budgets).GroupBy(demand => demand.Resource).OrderBy(same => same.Key)
                .Select(same => same.MaxBy(demand => demand.Amount))],
        };
        var cost = project.StaticCost(rest) + (share * (project.StaticCost(other) - project.StaticCost(begun)));
        return mode with { FixedCost = Math.Max(0, cost) - project.StaticCost(mode) };
    }
}
