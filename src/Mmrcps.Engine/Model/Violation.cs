namespace Mmrcps.Engine;

internal enum ViolationKind
{
    Link, EarliestStart, LatestFinish, Deadline, PinnedMode, PinnedStart, Capacity, Budget, PartnerCap,
    DayOff,
    EarliestFinish,
    Package,
    MaxLag,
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
    /// For a package, an activity that is in it. <see cref="Activity"/> is not, and the limit is the package.
    /// </summary>
    public int? Other { get; init; }

    public int? Resource { get; init; }

    /// <summary>The overloaded periods.</summary>
    public Interval? Interval { get; init; }
}
