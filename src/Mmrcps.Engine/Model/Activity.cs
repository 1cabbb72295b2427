using System.Collections.Immutable;

namespace Mmrcps.Engine;

/// <summary>Work done in one mode over <c>[start, finish)</c>.</summary>
internal sealed record Activity(string Id, ImmutableArray<Mode> Modes, ImmutableArray<Link> Links)
{
    /// <summary>They may close cycles with the links.</summary>
    public ImmutableArray<MaxLag> MaxLags { get; init; } = [];

    public int EarliestStart { get; init; }

    public int EarliestFinish { get; init; }

    public int? LatestFinish { get; init; }

    public int? PinnedMode { get; init; }

    public int? PinnedStart { get; init; }

    /// <summary>It has no bonus.</summary>
    public DueDate? Due { get; init; }

    public ActivityPlacement Placement { get; init; }

    /// <summary>
    /// Set for work under way that could go on from its earliest start. In its present mode a break saves no holding
    /// cost, so it waits only where other work is better served first.
    /// </summary>
    public int? ActualStart { get; init; }

    /// <summary>The mode that it takes if nothing is decided: the first, or the one that it began in.</summary>
    public int PresentMode { get; init; }

    /// <summary>Whether its pins are what happened, and so are not constraints that anyone could relax.</summary>
    public bool IsFinished { get; init; }

    /// <summary>The number of its own modes. Those that measures made come after them.</summary>
    public int StatedModes => Modes.Count(mode => mode.Measure is null);

    public bool MayTake(int mode) => (PinnedMode ?? mode) == mode && !Modes[mode].IsClosed;
}

/// <summary>Where one activity goes once the rest is settled.</summary>
internal enum ActivityPlacement
{
    Usual,

    /// <summary>As late as it can with nothing else moved.</summary>
    Late,

    /// <summary>As late as it can if the work that follows it moves too.</summary>
    Latest,
}

/// <summary>
/// One way to do an activity. With no duration it uses no renewable capacity, but still spends budgets.
/// </summary>
internal sealed record Mode(
    string Id, int Duration, double FixedCost, ImmutableArray<Demand> Demands, int? Partner = null)
{
    /// <summary>
    /// When it works. It starts in a working period, pauses over the others using nothing, and finishes at the end of
    /// its last.
    /// </summary>
    public Calendar Calendar { get; init; }

    /// <summary>With no duration, it falls at the start of one of this calendar's periods.</summary>
    public Calendar Moments { get; init; }

    /// <summary>If any activity takes a mode of this package, so does every activity that has one.</summary>
    public int? Package { get; init; }

    /// <summary>The measure that made it.</summary>
    public int? Measure { get; init; }

    /// <summary>Whether the activity may not take it, as when work has begun in another.</summary>
    public bool IsClosed { get; init; }

    /// <summary>For an activity that stands for a link's overlaps, the periods that this one takes off.</summary>
    public int Lead { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    /// <summary>What the percentage lags after it are a percentage of.</summary>
    public int LagBase => Duration + Lead;

    public int FinishFrom(int start) => Duration == 0 ? start : Calendar.EndOf(Calendar.Worked(start) + Duration);
}

/// <summary>A positive amount of one resource. A mode names each resource at most once.</summary>
internal readonly record struct Demand(int Resource, int Amount);

internal sealed record Partner(string Id, double EngagementCost);

/// <summary>An offer that several modes come from. Its set-up cost is paid once if any of them is taken.</summary>
internal sealed record Measure(string Id, double SetupCost);
