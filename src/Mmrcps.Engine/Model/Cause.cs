using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Each kind sets the fields that <c>result.proto</c> lists for it.</summary>
internal enum CauseKind { Chain, Overload, Budget, NoModeFits, PartnerCap, Conflict, RuleOverran, NearMiss, Cycle }

internal enum ConstraintKind { Deadline, EarliestStart, LatestFinish, PinnedStart, PinnedMode, EarliestFinish, MaxLags }

internal readonly record struct Constraint(ConstraintKind Kind, int? Activity = null);

/// <summary>Activities that each need more of a resource than there ever is, and the most that one needs.</summary>
internal sealed record Shortfall(int Resource, int Needed, int Available, ImmutableArray<int> Activities);

/// <summary>Why there is no schedule, as data. Sentences are made from it elsewhere.</summary>
internal sealed record Cause(CauseKind Kind)
{
    public ImmutableArray<int> Activities { get; init; } = [];

    public int? Resource { get; init; }

    public Interval? Interval { get; init; }

    public long? Needed { get; init; }

    public long? Available { get; init; }

    public ImmutableArray<Constraint> Constraints { get; init; } = [];

    public ImmutableArray<Violation> Violations { get; init; } = [];

    public ImmutableArray<Shortfall> Shortfalls { get; init; } = [];

    /// <summary>The earliest deadline for which a checked schedule was found.</summary>
    public int? WorkableDeadline { get; init; }
}
