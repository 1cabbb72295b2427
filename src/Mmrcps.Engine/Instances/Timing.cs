using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>An amount of work on a calendar, and the spans of time that it can take.</summary>
/// <param name="Duration">The periods of work.</param>
/// <param name="Calendar">With no duration, it falls at the start of one of this calendar's periods.</param>
internal readonly record struct Timing(int Duration, Calendar Calendar = default)
{
    /// <inheritdoc cref="Mode.Lead"/>
    public int Lead { get; init; }

    /// <inheritdoc cref="Mode.LagBase"/>
    public int LagBase => Duration + Lead;

    private bool IsMilestone
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Duration == 0 && !Calendar.IsAlways;
    }

    /// <summary>The first span that starts at a time or later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval FirstFrom(int start) => Span(Calendar.Worked(start));

    /// <summary>The last span that finishes at a time or sooner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval LastUntil(int finish) =>
        Span(IsMilestone ? Calendar.Worked(finish + 1) - 1 : Calendar.Worked(finish) - Duration);

    /// <summary>The first start from which it finishes at a time or later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartToFinishFrom(int finish) =>
        IsMilestone ? Calendar.NextWork(finish) : Calendar.StartOf(Calendar.Worked(finish - 1) + 1 - Duration);

    /// <summary>The last finish for which it starts at a time or sooner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FinishToStartBy(int start) =>
        IsMilestone ? LastUntil(start).Finish : Calendar.EndOf(Calendar.Worked(start + 1) - 1 + Duration);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval Span(int worked)
    {
        var start = Calendar.StartOf(worked);
        return new(start, IsMilestone ? start : Calendar.EndOf(worked + Duration));
    }
}
