namespace Mmrcps.Engine.Bounds;

/// <summary>What the cap on partners rules out.</summary>
internal static class PartnerCap
{
    public static Cause? Exceeded(Project project, ModeSets modes)
    {
        if (project.MaxPartners is not { } cap || cap >= project.Partners.Length)
        {
            return null;
        }

        var contracted = Contracted(project, modes);
        var apart = WithNoBidderInCommon(contracted, project.Partners.Length);
        var (needed, activities) = LeastToCover(contracted, project.Partners.Length) is var least && least > apart.Count
            ? (least, contracted.ConvertAll(work => work.Activity))
            : (apart.Count, apart);
        return needed <= cap ? null : new(CauseKind.PartnerCap)
        {
            Activities = [.. activities.Order()],
            Needed = needed,
            Available = cap,
            Constraints = Constraints.PinnedModes(project, activities),
        };
    }

    /// <summary>Once sole bidders fill the cap, drops the bids of everyone else.</summary>
    public static Cause? DropOutsiders(Project project, ModeSets modes)
    {
        if (project.MaxPartners is not { } cap || cap >= project.Partners.Length)
        {
            return null;
        }

        var sole = Contracted(project, modes).Where(w => w.Bidders.Length == 1).Select(w => w.Bidders[0]).ToHashSet();
        return sole.Count >= cap && modes.DropAll(IsOutsider) is not null ? Constraints.Conflict(project) : null;

        bool IsOutsider(int j, int m) => project.Activities[j].Modes[m].Partner is { } p && !sole.Contains(p);
    }

    /// <summary>The activities that only a partner can do.</summary>
    private static List<Work> Contracted(Project project, ModeSets modes)
    {
        var contracted = new List<Work>();
        var bidders = new HashSet<int?>();
        for (var j = 0; j < project.Activities.Length; j++)
        {
            bidders.Clear();
            foreach (var m in modes[j])
            {
                bidders.Add(project.Activities[j].Modes[m].Partner);
            }

            if (!bidders.Contains(null))
            {
                contracted.Add(new(j, [.. bidders.Select(partner => partner!.Value)]));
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
