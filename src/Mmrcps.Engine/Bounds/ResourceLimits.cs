using System.Collections.Immutable;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What capacities and budgets rule out, whatever the times.</summary>
internal static class ResourceLimits
{
    public static Cause? DropOversized(Instance instance, OpenModes modes)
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
            Available = instance.Resources[oversized.Resource].Peak,
            Constraints = Constraints.PinnedModes(instance, [activity]),
        };

        bool IsOversized(in CompiledMode mode)
        {
            foreach (var demand in mode.Needs.Renewable)
            {
                if (demand.Amount > instance.Resources[demand.Resource].Peak)
                {
                    oversized = demand;
                    return true;
                }
            }

            return false;
        }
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

    private static long Spare(CompiledResource resource, List<LeastUse> uses) =>
        resource.IsRenewable ? long.MaxValue : resource.Capacity - uses.Sum(use => use.Total);
}
