using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>
/// A well-formed project: references are valid positions, amounts are not negative, links form no cycle, and every
/// time, <see cref="SerialLength"/> included, is at most <see cref="MaxPeriod"/>. It may still have no schedule.
/// </summary>
internal sealed record Project(ImmutableArray<Resource> Resources, ImmutableArray<Activity> Activities)
{
    /// <summary>Small enough that a sum of four times fits an <see cref="int"/>.</summary>
    public const int MaxPeriod = 500_000_000;

    /// <summary>The activities, each after its predecessors. A copy made by <c>with</c> must keep the links.</summary>
    public ImmutableArray<int> Order { get; } = Precedence.Sort(Activities);

    public int? Deadline { get; init; }

    public double HoldingRate { get; init; }

    public ImmutableArray<Partner> Partners { get; init; } = [];

    public int? MaxPartners { get; init; }

    /// <summary>Whether a valid schedule stays valid wherever it is shifted between 0 and the deadline.</summary>
    public bool IsFreeToShift() =>
        Resources.All(resource => resource.Changes.IsEmpty) &&
        Activities.All(activity => activity is { EarliestStart: 0, LatestFinish: null, PinnedStart: null });

    /// <summary>What a mode costs before holding: the paper's equation 6.</summary>
    public double StaticCost(Mode mode)
    {
        var cost = mode.FixedCost;
        foreach (var (k, amount) in mode.Demands)
        {
            cost += amount * Resources[k].UnitCost * (Resources[k].IsRenewable ? mode.Duration : 1);
        }

        return cost;
    }

    /// <summary>
    /// The time needed to do one activity after another, each in its longest mode and after its longest lag.
    /// </summary>
    public static long SerialLength(ImmutableArray<Activity> activities) => activities.Sum(activity =>
        (long)activity.Modes.Aggregate(0, (longest, mode) => Math.Max(longest, mode.Duration)) +
        activity.Links.Aggregate(0, (longest, link) => Math.Max(longest, link.Lag)));

    /// <summary>A time by which some best schedule ends, if there is any schedule. At most the deadline.</summary>
    public int Horizon()
    {
        var lastEvent =
            Activities.Max(a => Math.Max(a.EarliestStart, Math.Max(a.PinnedStart ?? 0, a.LatestFinish ?? 0)));
        var lastChange =
            Resources.Aggregate(0, (last, r) => r.Changes.IsEmpty ? last : Math.Max(last, r.Changes[^1].From));
        return (int)Math.Min(Deadline ?? int.MaxValue, Math.Max(lastEvent, lastChange) + SerialLength(Activities));
    }
}
