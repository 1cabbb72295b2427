using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Work done in one mode, without interruption, over <c>[start, finish)</c>.</summary>
internal sealed record Activity(string Id, ImmutableArray<Mode> Modes, ImmutableArray<Link> Links)
{
    public int EarliestStart { get; init; }

    public int? LatestFinish { get; init; }

    public int? PinnedMode { get; init; }

    public int? PinnedStart { get; init; }
}

/// <summary>
/// One way to do an activity. With no duration it uses no renewable capacity, but still spends budgets.
/// </summary>
internal sealed record Mode(
    string Id, int Duration, double FixedCost, ImmutableArray<Demand> Demands, int? Partner = null);

/// <summary>A positive amount of one resource. A mode names each resource at most once.</summary>
internal readonly record struct Demand(int Resource, int Amount);

internal sealed record Partner(string Id, double EngagementCost);
