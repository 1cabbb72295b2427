using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What the cap on partners rules out.</summary>
internal static class PartnerCap
{
    public static Cause? Exceeded(Instance instance, OpenModes modes)
    {
        var (cap, partners) = (instance.MaxPartners, instance.EngagementCosts.Length);
        if (cap >= partners)
        {
            return null;
        }

        var contracted = Contracted(instance, modes);
        var apart = WithNoBidderInCommon(contracted, partners);
        var (needed, activities) = LeastToCover(contracted, partners) is var least && least > apart.Count
            ? (least, contracted.ConvertAll(work => work.Activity))
            : (apart.Count, apart);
        return needed <= cap ? null : new(CauseKind.PartnerCap)
        {
            Activities = [.. activities.Order()],
            Needed = needed,
            Available = cap,
            Constraints = Constraints.PinnedModes(instance, activities),
        };
    }

    /// <summary>Once sole bidders fill the cap, drops the bids of everyone else.</summary>
    public static Cause? DropOutsiders(Instance instance, OpenModes modes)
    {
        var (cap, partners) = (instance.MaxPartners, instance.EngagementCosts.Length);
        if (cap >= partners)
        {
            return null;
        }

        var sole = Contracted(instance, modes)
            .Where(work => work.Bidders.Length == 1).Select(work => work.Bidders[0]).ToHashSet();
        return sole.Count >= cap && modes.DropAll(IsOutsider) is not null ? Constraints.Conflict(instance) : null;

        bool IsOutsider(in CompiledMode mode) => mode.HasPartner && !sole.Contains(mode.Partner);
    }

    /// <summary>The activities that only a partner can do.</summary>
    private static List<Work> Contracted(Instance instance, OpenModes modes)
    {
        var contracted = new List<Work>();
        var bidders = new HashSet<int>();
        for (var j = 0; j < instance.Count; j++)
        {
            bidders.Clear();
            foreach (ref readonly var mode in modes[j])
            {
                bidders.Add(mode.Partner);
            }

            if (!bidders.Contains(CompiledMode.NoPartner))
            {
                contracted.Add(new(j, [.. bidders]));
            }
        }

        return contracted;
    }

    private static List<int> WithNoBidderInCommon(List<Work> contracted, int partners)
    {
        var taken = new bool[partners];
        var apart = new List<int>();
        foreach (var (activity, bidders) in contracted.OrderBy(work => work.Bidders.Length))
        {
            if (!bidders.Any(partner => taken[partner]))
            {
                apart.Add(activity);
                Array.ForEach(bidders, partner => taken[partner] = true);
            }
        }

        return apart;
    }

    /// <summary>How many of the busiest bidders it takes to have as many bids as there are activities.</summary>
    private static int LeastToCover(List<Work> contracted, int partners)
    {
        var bids = new int[partners];
        foreach (var partner in contracted.SelectMany(work => work.Bidders))
        {
            bids[partner]++;
        }

        Array.Sort(bids);
        var least = 0;
        for (var covered = 0; covered < contracted.Count; covered += bids[^least])
        {
            least++;
        }

        return least;
    }

    private readonly record struct Work(int Activity, int[] Bidders);
}
