using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>What capacities and budgets rule out, whatever the times.</summary>
internal static class Capacities
{
    public static Cause? DropOversized(Project project, ModeSets modes, ImmutableArray<Supply> supplies)
    {
        Demand oversized = default;
        if (modes.DropAll(IsOversized) is not { } activity)
        {
            return null;
        }

        return new(CauseKind.NoModeFits)
        {
            Activities = [activity],
            Resource = oversized.Resource,
            Needed = oversized.Amount,
            Available = supplies[oversized.Resource].Peak,
            Constraints = Constraints.PinnedModes(project, [activity]),
        };

        bool IsOversized(int j, int m)
        {
            var mode = project.Activities[j].Modes[m];
            foreach (var demand in mode.Duration > 0 ? mode.Demands : [])
            {
                if (demand.Amount > supplies[demand.Resource].Peak && project.Resources[demand.Resource].IsRenewable)
                {
                    oversized = demand;
                    return true;
                }
            }

            return false;
        }
    }

    public static Cause? Overspend(Project project, List<Need>[] needs)
    {
        for (var k = 0; k < needs.Length; k++)
        {
            if (!project.Resources[k].IsRenewable && Spare(project, needs, k) is < 0 and var spare)
            {
                ImmutableArray<int> spenders = [.. needs[k].OrderByDescending(n => n.Total).Select(n => n.Activity)];
                return new(CauseKind.Budget)
                {
                    Activities = spenders,
                    Resource = k,
                    Needed = project.Resources[k].Capacity - spare,
                    Available = project.Resources[k].Capacity,
                    Constraints = Constraints.PinnedModes(project, spenders),
                };
            }
        }

        return null;
    }

    /// <summary>Drops each mode that overspends a budget even if every other activity is at its leanest.</summary>
    public static Cause? DropUnaffordable(Project project, ModeSets modes, List<Need>[] needs)
    {
        var spare = new long[needs.Length];
        var next = new int[needs.Length];
        for (var k = 0; k < needs.Length; k++)
        {
            spare[k] = project.Resources[k].IsRenewable ? long.MaxValue : Spare(project, needs, k);
        }

        return modes.DropAll(Overspends) is null ? null : Constraints.Conflict(project);

        bool Overspends(int j, int m)
        {
            foreach (var (k, amount) in project.Activities[j].Modes[m].Demands)
            {
                if (amount > spare[k] && amount - Leanest(j, k) > spare[k])
                {
                    return true;
                }
            }

            return false;
        }

        // Needs are listed, and asked for, in the order of the activities.
        long Leanest(int j, int k)
        {
            while (next[k] < needs[k].Count && needs[k][next[k]].Activity < j)
            {
                next[k]++;
            }

            return next[k] < needs[k].Count && needs[k][next[k]].Activity == j ? needs[k][next[k]].Total : 0;
        }
    }

    private static long Spare(Project project, List<Need>[] needs, int budget) =>
        project.Resources[budget].Capacity - needs[budget].Sum(need => need.Total);
}
