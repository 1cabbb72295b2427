using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// A link, seen from one of its two activities. <paramref name="Other"/> is the activity at its far end.
/// </summary>
/// <remarks>
/// Where the lag depends on a mode, <see cref="Lag"/> is the least over the modes, so bounds may use it as it is.
/// </remarks>
internal readonly record struct Arc(int Other, int Lag, bool FromFinish, bool ToFinish)
{
    /// <summary>The lag counts its working periods. On a plain link, it is the one that always works.</summary>
    public Calendar Calendar { get; init; }

    /// <summary>
    /// Null unless the link has a percentage lag or a rest calendar. Keeping those apart keeps most arcs small.
    /// </summary>
    public ArcTerms? Terms { get; init; }

    /// <summary>Whether this is the paper's kind of precedence: finish to start, with no lag.</summary>
    public bool IsPlain => this is { Lag: 0, FromFinish: true, ToFinish: false, Terms: null };

    /// <summary>Whether the successor's linked end is never before the predecessor's.</summary>
    public bool IsForward => (Lag > 0 || (Lag == 0 && Calendar.IsAlways)) && Terms is not { Rest.IsAlways: false };

    public bool DependsOnMode => Terms is { Link.Percent: not 0 };

    public int LongestLag => Terms?.LongestLag ?? Lag;

    /// <summary>A link whose lag is fixed.</summary>
    public static Arc Of(Link link) => new(link.Predecessor, link.Lag, link.FromFinish, link.ToFinish)
    {
        Calendar = link.CountsWork ? link.Calendar : Calendar.Always,
        Terms = link.Rest.IsAlways ? null : new(link, link.Lag, link.Rest),
    };

    /// <summary>A maximum lag is a link the other way, from the activity that has it, with the lag negated.</summary>
    public static Arc Of(MaxLag lag) =>
        new(lag.Other, -lag.Lag, lag.ToFinish, lag.FromFinish) { Calendar = lag.Calendar };

    public static Arc Of(Link link, ImmutableArray<Activity> activities) => link.Lags(activities) switch
    {
        var (least, most) when least < most => Of(link) with { Lag = least, Terms = new(link, most, link.Rest) },
        var (lag, _) => Of(link with { Lag = lag, Percent = 0 }),
    };

    /// <summary>The same link with time running backwards, where each start is a finish.</summary>
    public Arc Mirrored(Func<Calendar, Calendar> mirror) => new(Other, Lag, !ToFinish, !FromFinish)
    {
        Calendar = mirror(Calendar),
        Terms = Terms is null ? null : Terms with { Rest = mirror(Terms.Rest), IsMirrored = true },
    };

    /// <summary>
    /// The arc with the lag that it has between two modes, given their lag bases. <see cref="DependsOnMode"/> must be
    /// true.
    /// </summary>
    public Arc Between(int predecessor, int successor)
    {
        var link = Terms!.Link.After(Terms.IsMirrored ? successor : predecessor);
        return this with { Lag = link.Lag, Calendar = link.CountsWork ? Calendar : Calendar.Always };
    }

    /// <summary>The first time for the successor's linked end, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int start, int finish) => Terms is null
        ? Calendar.EndOf(Calendar.Worked(FromFinish ? finish : start) + Lag)
        : EarliestWithRest(FromFinish ? finish : start);

    /// <summary>The last time for the predecessor's linked end, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int start, int finish) => Terms is null
        ? Calendar.StartOf(Calendar.Worked(ToFinish ? finish : start) - Lag)
        : LatestWithRest(ToFinish ? finish : start);

    /// <summary>The time from which a successor may start, given the predecessor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EarliestStart(int start, int finish, Timing successor) =>
        ToFinish ? successor.StartToFinishFrom(Earliest(start, finish)) : Earliest(start, finish);

    /// <summary>The time by which a predecessor must finish, given the successor's times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LatestFinish(int start, int finish, Timing predecessor) =>
        FromFinish ? Latest(start, finish) : predecessor.FinishToStartBy(Latest(start, finish));

    private int EarliestWithRest(int time) =>
        Terms!.AtSuccessor.LastWork(Calendar.EndOf(Calendar.Worked(Terms.AtPredecessor.LastWork(time)) + Lag));

    private int LatestWithRest(int time) =>
        Terms!.AtPredecessor.NextWork(Calendar.StartOf(Calendar.Worked(Terms.AtSuccessor.NextWork(time)) - Lag));
}

/// <param name="Link">As the project has it.</param>
/// <param name="LongestLag">Over the predecessor's modes.</param>
/// <param name="Rest">The link's own, in the arc's direction of time.</param>
internal sealed record ArcTerms(Link Link, int LongestLag, Calendar Rest)
{
    public bool IsMirrored { get; init; }

    public Calendar AtPredecessor => IsMirrored ? Rest : default;

    public Calendar AtSuccessor => IsMirrored ? default : Rest;
}
