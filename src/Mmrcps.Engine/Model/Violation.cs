namespace Mmrcps.Engine;

internal enum ViolationKind
{
    Link, EarliestStart, LatestFinish, Deadline, PinnedMode, PinnedStart, Capacity, Budget, PartnerCap, DayOff,
    EarliestFinish, Package, MaxLag,
}

/// <summary>
/// A broken constraint: the schedule has <paramref name="Actual"/> where the bound is <paramref name="Limit"/>.
/// </summary>
internal sealed record Violation(ViolationKind Kind, long Actual, long Limit)
{
    public int? Activity { get; init; }

    public Link? Link { get; init; }

    public MaxLag? MaxLag { get; init; }

    /// <summary>
    /// For a split package, an activity that took the package. <see cref="Activity"/> did not, and <see cref="Limit"/>
    /// is the position of the package.
    /// </summary>
    public int? Other { get; init; }

    public int? Resource { get; init; }

    /// <summary>The overloaded periods.</summary>
    public Interval? Interval { get; init; }
}
