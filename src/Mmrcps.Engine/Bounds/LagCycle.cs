using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Looks for a cycle of links and maximum lags that would put a start or a finish after itself, whatever the modes.
/// It is Bellman and Ford's method.
/// </summary>
internal sealed class LagCycle
{
    /// <summary>The steps that may be tried. A cycle nearly always shows within a few passes.</summary>
    private const int MostTries = 20_000_000;

    private readonly List<LagStep> steps;
    private readonly long[] times;

    // By event, the step that last moved it.
    private readonly LagStep?[] drivers;

    private LagCycle(Instance instance)
    {
        (times, drivers) = (new long[2 * instance.Count], new LagStep?[2 * instance.Count]);
        steps = [.. instance.Network.Order.SelectMany(j => LagGraph.Into(instance, j))];
    }

    public static Cause? Find(Instance instance) =>
        instance.MaxLags is not null && new LagCycle(instance).Search() is { } cycle ? Describe(instance, cycle) : null;

    /// <summary>
    /// The activities are listed from just after a maximum lag, so that the chain of links comes first.
    /// </summary>
    private static Cause Describe(Instance instance, List<LagStep> cycle)
    {
        var first = cycle.FindLastIndex(step => step.IsMaxLag) + 1;
        List<int> activities =
            [.. cycle[first..].Concat(cycle[..first]).Select(step => LagGraph.ActivityOf(step.From)).Distinct()];
        var maxLags = cycle.FindAll(step => step.IsMaxLag);
        var available = -maxLags.Sum(step => (long)step.Length);
        return new(CauseKind.Cycle)
        {
            Activities = [.. activities],
            Needed = cycle.Sum(step => (long)step.Length) + available,
            Available = available,
            Constraints =
            [
                .. maxLags.Select(step => new Constraint(ConstraintKind.MaxLags, LagGraph.ActivityOf(step.From)))
                    .Distinct(),
                .. Constraints.PinnedModes(instance, activities),
            ],
        };
    }

    private List<LagStep>? Search()
    {
        for (var pass = 0; pass < 3 + (MostTries / steps.Count) && Pass(); pass++)
        {
            if (EventOnACycle() is { } last)
            {
                List<LagStep> cycle = [drivers[last]!.Value];
                while (cycle[^1].From != last)
                {
                    cycle.Add(drivers[cycle[^1].From]!.Value);
                }

                cycle.Reverse();
                return cycle;
            }
        }

        return null;
    }

    /// <summary>Says whether any event moved.</summary>
    private bool Pass()
    {
        var hasMoved = false;
        foreach (var step in steps)
        {
            if (times[step.From] + step.Length > times[step.To])
            {
                (times[step.To], drivers[step.To], hasMoved) = (times[step.From] + step.Length, step, true);
            }
        }

        return hasMoved;
    }

    /// <summary>
    /// Follows the steps that last moved each event. They can form a cycle only if its length is above 0.
    /// </summary>
    private int? EventOnACycle()
    {
        var reachedFrom = new int?[times.Length];
        for (var root = 0; root < times.Length; root++)
        {
            var at = root;
            for (; reachedFrom[at] is null && drivers[at] is { } step; at = step.From)
            {
                reachedFrom[at] = root;
            }

            if (reachedFrom[at] == root)
            {
                return at;
            }
        }

        return null;
    }
}
