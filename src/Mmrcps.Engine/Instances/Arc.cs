using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A link, seen from one of its two activities. <paramref name="Other"/> is the activity at its far end.
/// </summary>
internal readonly record struct Arc(int Other, int Lag, bool FromFinish, bool ToFinish)
{
    /// <summary>The lag counts its working periods. On a plain link, it is the one that always works.</summary>
    public Calendar Calendar { get; init; }

    /// <summary>Whether this is the paper's kind of precedence: finish to start, with no lag.</summary>
    public bool IsPlain => this is { Lag: 0, FromFinish: true, ToFinish: false };

    /// <summary>Whether the successor's linked end is never before the predecessor's.</summary>
    public bool IsForward => Lag > 0 || (Lag == 0 && Calendar.IsAlways);

    public static Arc Of(Link link) => new(link.Predecessor, link.Lag, link.FromFinish, link.ToFinish)
    {
        Calendar = link.CountsWork ? link.Calendar : Calendar.Always,
    };

    /// <summary>The same link with time running backwards, where each start is a finish.</summary>
    public Arc Mirrored(Calendar calendar) => new(Other, Lag, !ToFinish, !FromFinish) { Calendar = calendar };

    /// <summary>The first time for the successor's linked end, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int start, int finish) => Calendar.EndOf(Calendar.Worked(FromFinish ? finish : start) + Lag);

    /// <summary>The last time for the predecessor's linked end, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int start, int finish) => Calendar.StartOf(Calendar.Worked(ToFinish ? finish : start) - Lag);

    /// <summary>The time from which a successor may start, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestStart(int start, int finish, Timing successor) =>
        ToFinish ? successor.StartToFinishFrom(Earliest(start, finish)) : Earliest(start, finish);

    /// <summary>The time by which a predecessor must finish, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LatestFinish(int start, int finish, Timing predecessor) =>
        FromFinish ? Latest(start, finish) : predecessor.FinishToStartBy(Latest(start, finish));
}
