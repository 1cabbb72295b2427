using System.Collections.Immutable;

namespace Mmrcps.Engine;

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

    /// <summary>
    /// A mode with no duration is a milestone, and must fall at the start of a working period of this calendar.
    /// </summary>
    public Calendar Moments { get; init; }

    /// <summary>If any activity takes a mode of this package, so does every activity that has one.</summary>
    public int? Package { get; init; }

    /// <summary>The measure that made this mode, if the user did not state it.</summary>
    public int? Measure { get; init; }

    /// <summary>Whether the activity may not take it, as when work has begun in another.</summary>
    public bool IsClosed { get; init; }

    /// <summary>
    /// In the activity that stands for a link's overlaps, the periods that this mode takes off the link's lag.
    /// </summary>
    public int Lead { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    /// <summary>The length that a percentage lag on a link from this activity is a percentage of.</summary>
    public int LagBase => Duration + Lead;

    public int FinishFrom(int start) => Duration == 0 ? start : Calendar.EndOf(Calendar.Worked(start) + Duration);
}

/// <summary>A positive amount of one resource. A mode names each resource at most once.</summary>
internal readonly record struct Demand(int Resource, int Amount);
