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
    public static long SerialLength(ImmutableArray<Activity> activities)
    {
        var length = 0L;
        foreach (var activity in activities)
        {
            length += activity.Modes.Aggregate(0, (longest, mode) => Math.Max(longest, mode.Duration));
            length += activity.Links.Aggregate(0, (longest, link) => Math.Max(longest, link.Lag));
        }

        return length;
    }
}
