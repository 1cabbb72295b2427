using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>
/// Looks for a cycle of links and maximum lags that would put a start or a finish after itself, whatever the modes.
/// It is Bellman and Ford's method, with every length at its least in the project's working periods.
/// </summary>
internal sealed class LagCycle
{
    /// <summary>The steps that may be tried. A cycle nearly always shows within a few passes.</summary>
    private const int MostTries = 20_000_000;

    private readonly List<Step> steps = [];
    private readonly long[] times;

    // By event, the step that last moved it. Activity j starts at event 2j, and finishes at the next.
    private readonly Step?[] drivers;

    private LagCycle(Instance instance, Network maxLags)
    {
        (times, drivers) = (new long[2 * instance.Count], new Step?[2 * instance.Count]);
        foreach (var j in instance.Network.Order)
        {
            Add(j, instance.Network.Predecessors[j], isMaxLag: false);
            Add(j, maxLags.Predecessors[j], isMaxLag: true);
            var lengths = Array.ConvertAll([.. instance.Modes[j]], mode => instance.Lengths.Of(mode));
            steps.Add(new(2 * j, (2 * j) + 1, lengths.Min(length => length.Least), IsMaxLag: false));
            steps.Add(new((2 * j) + 1, 2 * j, -lengths.Max(length => length.Most), IsMaxLag: false));
        }

        void Add(int j, ReadOnlySpan<Arc> arcs, bool isMaxLag)
        {
            foreach (ref readonly var arc in arcs)
            {
                var (from, to) = ((2 * arc.Other) + (arc.FromFinish ? 1 : 0), (2 * j) + (arc.ToFinish ? 1 : 0));
                steps.Add(new(from, to, instance.Lengths.Least(arc), isMaxLag));
            }
        }
    }

    public static Cause? Find(Instance instance) =>
        instance.MaxLags is { } maxLags && new LagCycle(instance, maxLags).Search() is { } cycle
            ? Describe(instance, cycle)
            : null;

    /// <summary>The cycle is told from where a maximum lag begins, so that the links come first.</summary>
    private static Cause Describe(Instance instance, List<Step> cycle)
    {
        var first = cycle.FindLastIndex(step => step.IsMaxLag) + 1;
        List<int> activities = [.. cycle[first..].Concat(cycle[..first]).Select(step => step.From / 2).Distinct()];
        var maxLags = cycle.FindAll(step => step.IsMaxLag);
        var available = -maxLags.Sum(step => (long)step.Length);
        return new(CauseKind.Cycle)
        {
            Activities = [.. activities],
            Needed = cycle.Sum(step => (long)step.Length) + available,
            Available = available,
            Constraints =
            [
                .. maxLags.Select(step => new Constraint(ConstraintKind.MaxLags, step.From / 2)).Distinct(),
                .. Constraints.PinnedModes(instance, activities),
            ],
        };
    }

    private List<Step>? Search()
    {
        for (var pass = 0; pass < 3 + (MostTries / steps.Count) && Pass(); pass++)
        {
            if (EventOnACycle() is { } last)
            {
                List<Step> cycle = [drivers[last]!.Value];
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

    /// <summary>Drivers form a cycle only if its length is above 0.</summary>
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

    private readonly record struct Step(int From, int To, int Length, bool IsMaxLag);
}
