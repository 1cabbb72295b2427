using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>The links that lead to each activity in one direction of time, packed for a pass's inner loop.</summary>
internal sealed class PassLinks
{
    private readonly Instance instance;
    private readonly bool isForward;
    private readonly Rows<Arc> arcs;

    public PassLinks(Instance instance, bool isForward)
    {
        (this.instance, this.isForward) = (instance, isForward);
        arcs = isForward ? instance.Network.Predecessors : instance.Network.Successors;
        Edges = arcs.Select(arc => new Edge(
            (2 * arc.Other) + ((isForward ? arc.FromFinish : !arc.ToFinish) ? 1 : 0),
            arc.Lag,
            isForward ? arc.ToFinish : !arc.FromFinish,
            arc is { Calendar.IsAlways: true, Terms: null }));
    }

    public Rows<Edge> Edges { get; }

    /// <summary>The first start and the first finish that the links allow, each with the event that sets it.</summary>
    /// <param name="activity">All that lead to it must be placed.</param>
    /// <param name="times">By event.</param>
    /// <param name="modes">
    /// By activity. Backwards, a lag that depends on this one's follows the mode that it had.
    /// </param>
    /// <param name="tie">Decides between links that are level, so that each takes its turn as the holdup.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Limit Start, Limit Finish) Limits(int activity, int[] times, int[] modes, int tie)
    {
        long start = Pack(-Project.Never, -1, tie), finish = start;
        for (int e = Edges.First(activity), end = Edges.End(activity); e < end; e++)
        {
            ref readonly var edge = ref Edges.Item(e);
            var time = edge.IsPlain ? times.At(edge.Event) + edge.Lag : After(e, activity, times, modes);
            var (limit, mask) = (Pack(time, edge.Event, tie), edge.ToFinish ? -1L : 0);
            start = Later(start, (limit & ~mask) | (start & mask));
            finish = Later(finish, (limit & mask) | (finish & ~mask));
        }

        return (new((int)(start >> 32), (int)start ^ tie), new((int)(finish >> 32), (int)finish ^ tie));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Pack(int time, int source, int tie) => ((long)time << 32) | (uint)(source ^ tie);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Later(long one, long other) => one + ((other - one) & -(one < other ? 1L : 0));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int After(int number, int activity, int[] times, int[] modes)
    {
        var (arc, time) = (arcs.Item(number), times.At(Edges.Item(number).Event));
        if (arc.DependsOnMode)
        {
            var own = instance.Modes.Item(modes[activity]).Timing.LagBase;
            var other = instance.Modes.Item(modes[arc.Other]).Timing.LagBase;
            arc = isForward ? arc.Between(other, own) : arc.Between(own, other);
        }

        return isForward ? arc.Earliest(time, time) : -arc.Latest(-time, -time);
    }

    /// <param name="Event">As in <see cref="Holdup"/>.</param>
    /// <param name="Lag">The time after that event, if the link is plain.</param>
    /// <param name="ToFinish">Which end of the activity it holds.</param>
    /// <param name="IsPlain">Whether the lag is the same at any time and in any mode.</param>
    public readonly record struct Edge(int Event, int Lag, bool ToFinish, bool IsPlain);

    public readonly record struct Limit(int Time, int Event);
}
