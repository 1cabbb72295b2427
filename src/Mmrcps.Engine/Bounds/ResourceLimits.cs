using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What capacities and budgets rule out, whatever the times.</summary>
internal static class ResourceLimits
{
    /// <summary>
    /// The cause names every activity that has no mode left, so that one run shows all that must change.
    /// </summary>
    public static Cause? DropOversized(Instance instance, OpenModes modes)
    {
        List<(int Activity, Demand Demand)>? oversized = null;
        ModePredicate isOversized = (in mode) => Excess(instance, mode) > 0;
        for (var j = 0; j < instance.Count; j++)
        {
            if (!modes.Drop(j, isOversized))
            {
                var nearest = instance.Modes[j].ToArray().MinBy(mode => Excess(instance, mode));
                foreach (var demand in nearest.Needs.Renewable)
                {
                    if (demand.Amount > instance.Resources[demand.Resource].Peak)
                    {
                        (oversized ??= []).Add((j, demand));
                    }
                }
            }
        }

        return oversized is null ? null : Describe(instance, oversized);
    }

    public static Cause? Overspend(Instance instance, List<LeastUse>[] uses)
    {
        for (var k = 0; k < uses.Length; k++)
        {
            if (Spare(instance.Resources[k], uses[k]) is < 0 and var spare)
            {
                ImmutableArray<int> spenders = [.. uses[k].OrderByDescending(u => u.Total).Select(u => u.Activity)];
                return new(CauseKind.Budget)
                {
                    Activities = spenders,
                    Resource = k,
                    Needed = instance.Resources[k].Capacity - spare,
                    Available = instance.Resources[k].Capacity,
                    Constraints = Constraints.PinnedModes(instance, spenders),
                };
            }
        }

        return null;
    }

    /// <summary>Drops each mode that overspends a budget even if every other activity spends its least.</summary>
    public static Cause? DropUnaffordable(Instance instance, OpenModes modes, List<LeastUse>[] uses)
    {
        long[] spare = [.. instance.Resources.Zip(uses, Spare)];
        var next = new int[uses.Length];
        return modes.DropAll(Overspends) is null ? null : Constraints.Conflict(instance);

        bool Overspends(in CompiledMode mode)
        {
            foreach (var (k, amount) in mode.Needs.Budgets)
            {
                if (amount > spare[k] && amount - Least(mode.Activity, k) > spare[k])
                {
                    return true;
                }
            }

            return false;
        }

        // Uses are listed, and asked for, in the order of the activities.
        long Least(int j, int k)
        {
            while (next[k] < uses[k].Count && uses[k][next[k]].Activity < j)
            {
                next[k]++;
            }

            return next[k] < uses[k].Count && uses[k][next[k]].Activity == j ? uses[k][next[k]].Total : 0;
        }
    }

    /// <summary>The sum of the shares by which a mode's demands pass the most that there ever is.</summary>
    private static double Excess(Instance instance, in CompiledMode mode)
    {
        var excess = 0.0;
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            excess += Math.Max(0, amount - instance.Resources[k].Peak) / (instance.Resources[k].Peak + 1.0);
        }

        return excess;
    }

    private static Cause Describe(Instance instance, List<(int Activity, Demand Demand)> oversized)
    {
        ImmutableArray<int> activities = [.. oversized.Select(entry => entry.Activity).Distinct()];
        var (resource, amount) = oversized[0].Demand;
        return new(CauseKind.NoModeFits)
        {
            Activities = activities,
            Resource = resource,
            Needed = amount,
            Available = instance.Resources[resource].Peak,
            Constraints = Constraints.PinnedModes(instance, activities),
            Shortfalls = [.. oversized.GroupBy(entry => entry.Demand.Resource).Select(users => new Shortfall(
                users.Key,
                users.Max(user => user.Demand.Amount),
                instance.Resources[users.Key].Peak,
                [.. users.Select(user => user.Activity)]))],
        };
    }

    private static long Spare(CompiledResource resource, List<LeastUse> uses) =>
        resource.IsRenewable ? long.MaxValue : resource.Capacity - uses.Sum(use => use.Total);
}
