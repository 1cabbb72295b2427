using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A link, seen from one of its two activities. <paramref name="Other"/> is the activity at its far end.
/// </summary>
internal readonly record struct Arc(int Other, int Lag, bool FromFinish, bool ToFinish)
{
    /// <summary>Whether this is the paper's kind of precedence: finish to start, with no lag.</summary>
    public bool IsPlain => this is { Lag: 0, FromFinish: true, ToFinish: false };

    /// <summary>The same link with time running backwards, where each start is a finish.</summary>
    public Arc Mirrored => new(Other, Lag, !ToFinish, !FromFinish);

    /// <summary>The first time for the successor's linked end, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int start, int finish) => (FromFinish ? finish : start) + Lag;

    /// <summary>The last time for the predecessor's linked end, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int start, int finish) => (ToFinish ? finish : start) - Lag;

    /// <summary>The first start of a successor of some duration, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestStart(int start, int finish, int duration) =>
        Earliest(start, finish) - (ToFinish ? duration : 0);

    /// <summary>The last finish of a predecessor of some duration, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LatestFinish(int start, int finish, int duration) => Latest(start, finish) + (FromFinish ? 0 : duration);
}
