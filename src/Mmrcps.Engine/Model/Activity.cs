using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Work done in one mode over <c>[start, finish)</c>.</summary>
internal sealed record Activity(string Id, ImmutableArray<Mode> Modes, ImmutableArray<Link> Links)
{
    public int EarliestStart { get; init; }

    public int EarliestFinish { get; init; }

    public int? LatestFinish { get; init; }

    public int? PinnedMode { get; init; }

    public int? PinnedStart { get; init; }

    /// <summary>It has no bonus.</summary>
    public DueDate? Due { get; init; }

    public ActivityPlacement Placement { get; init; }
}

/// <summary>Where one activity goes once the rest is settled.</summary>
internal enum ActivityPlacement { Usual, Late, StartOfWork }

/// <summary>
/// One way to do an activity. With no duration it uses no renewable capacity, but still spends budgets.
/// </summary>
internal sealed record Mode(
    string Id, int Duration, double FixedCost, ImmutableArray<Demand> Demands, int? Partner = null)
{
    /// <summary>
    /// When it works. It starts in a working period, pauses over the others using nothing, and finishes at the end of
    /// its last. With no duration it may fall at any time.
    /// </summary>
    public Calendar Calendar { get; init; }

    /// <summary>If any activity takes a mode of this package, so does every activity that has one.</summary>
    public int? Package { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    public int FinishFrom(int start) => Duration == 0 ? start : Calendar.EndOf(Calendar.Worked(start) + Duration);
}

/// <summary>A positive amount of one resource. A mode names each resource at most once.</summary>
internal readonly record struct Demand(int Resource, int Amount);

internal sealed record Partner(string Id, double EngagementCost);
