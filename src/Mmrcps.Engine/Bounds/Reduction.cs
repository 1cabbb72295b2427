using System.Collections.Immutable;

namespace Mmrcps.Engine.Bounds;

/// <summary>The modes and times among which some best schedule lies, or a proof that there is no schedule.</summary>
internal sealed record Reduction(
    Project Project,
    ImmutableArray<ImmutableArray<int>> Modes,
    ImmutableArray<int> EarliestStart,
    ImmutableArray<int> LatestFinish,
    Cause? Cause);
