using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>What the cap on selectors rules out.</summary>
internal static class SelectorCap
{
    public static Cause? Exceeded(Instance instance, OpenModes modes)
    {
        var selectors = instance.Selectors;
        if (!selectors.CanExceedCap)
        {
            return null;
        }

        var takers = Takers(instance, modes);
        var apart = WithNoOptionInCommon(takers, selectors.Count);
        var least = LeastToCover(takers, selectors.Count);
        var (needed, activities) = least > apart.Count
            ? (least, takers.ConvertAll(taker => taker.Activity))
            : (apart.Count, apart);
        return needed <= selectors.Cap ? null : new(CauseKind.PartnerCap)
        {
            Activities = [.. activities.Order()],
            Needed = needed,
            Available = selectors.Cap,
            Constraints = Constraints.PinnedModes(instance, activities),
        };
    }

    /// <summary>Once the selectors that must be on fill the cap, drops the modes of all the others.</summary>
    public static Cause? DropOutsiders(Instance instance, OpenModes modes)
    {
        var selectors = instance.Selectors;
        if (!selectors.CanExceedCap)
        {
            return null;
        }

        var on = Takers(instance, modes).Where(taker => taker.Options.Length == 1).Select(taker => taker.Options[0])
            .ToHashSet();
        return on.Count >= selectors.Cap && modes.DropAll(IsOutsider) is not null
            ? Constraints.Conflict(instance)
            : null;

        bool IsOutsider(in CompiledMode mode) => !Capped(selectors, mode).All(on.Contains);
    }

    private static IEnumerable<int> Capped(Selectors selectors, in CompiledMode mode) =>
        mode.Selectors.ToArray().Where(selector => selectors[selector].IsCapped);

    /// <summary>The activities that switch a capped selector on in every mode.</summary>
    private static List<Taker> Takers(Instance instance, OpenModes modes) =>
    [
        .. from j in Enumerable.Range(0, instance.Count)
           let options = Array.ConvertAll(modes[j].ToArray(), mode => Capped(instance.Selectors, mode))
           where options.All(Enumerable.Any)
           select new Taker(j, [.. options.SelectMany(capped => capped).Distinct()]),
    ];

    /// <summary>Some activities of which no two can share a selector, so that each needs one of its own.</summary>
    private static List<int> WithNoOptionInCommon(List<Taker> takers, int selectors)
    {
        var (isTaken, apart) = (new bool[selectors], new List<int>());
        foreach (var (activity, options) in takers.OrderBy(taker => taker.Options.Length))
        {
            if (!options.Any(selector => isTaken[selector]))
            {
                apart.Add(activity);
                Array.ForEach(options, selector => isTaken[selector] = true);
            }
        }

        return apart;
    }

    /// <summary>How many of the widest selectors it takes to offer as many options as there are activities.</summary>
    private static int LeastToCover(List<Taker> takers, int selectors)
    {
        var offers = new int[selectors];
        foreach (var selector in takers.SelectMany(taker => taker.Options))
        {
            offers[selector]++;
        }

        Array.Sort(offers);
        var least = 0;
        for (var covered = 0; covered < takers.Count; covered += offers[^least])
        {
            least++;
        }

        return least;
    }

    /// <summary>An activity, and the capped selectors of which it must take at least one.</summary>
    private readonly record struct Taker(int Activity, int[] Options);
}
