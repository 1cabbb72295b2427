using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Work done in one mode over <c>[start, finish)</c>.</summary>
internal sealed record Activity(string Id, ImmutableArray<Mode> Modes, ImmutableArray<Link> Links)
{
    /// <summary>Limits on how late it may be after other activities. Unlike links, these may form cycles.</summary>
    public ImmutableArray<MaxLag> MaxLags { get; init; } = [];

    public int EarliestStart { get; init; }

    public int EarliestFinish { get; init; }

    public int? LatestFinish { get; init; }

    public int? PinnedMode { get; init; }

    public int? PinnedStart { get; init; }

    /// <summary>An activity's due date has a lateness cost, but never a bonus.</summary>
    public DueDate? Due { get; init; }

    public ActivityPlacement Placement { get; init; }

    /// <summary>
    /// Set for work that is under way and could go on from its earliest start. In its present mode, a break saves it no
    /// holding cost, so it waits only if other work makes better use of its resources.
    /// </summary>
    public int? ActualStart { get; init; }

    /// <summary>The mode that it takes if nothing is decided: the first, or the one that it began in.</summary>
    public int PresentMode { get; init; }

    /// <summary>Whether its pins are what happened, and so are not constraints that anyone could relax.</summary>
    public bool IsFinished { get; init; }

    /// <summary>The number of modes that the user stated. The modes that measures make come after these.</summary>
    public int StatedModes => Modes.Count(mode => mode.Measure is null);

    public bool MayTake(int mode) => (PinnedMode ?? mode) == mode && !Modes[mode].IsClosed;
}

/// <summary>Where one activity is put within its float, once the cost and the finish are settled.</summary>
internal enum ActivityPlacement
{
    Usual,

    /// <summary>As late as it can with nothing else moved.</summary>
    Late,

    /// <summary>As late as it can if the work that follows it moves too.</summary>
    Latest,
}
