using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// Where a method has put the activities. Implementations are structs, so that every call is inlined.
/// </summary>
internal interface ITimes
{
    /// <summary>Null if the activity is not placed.</summary>
    Interval? SpanOf(int activity);

    /// <inheritdoc cref="Mode.LagBase"/>
    int LagBaseOf(int activity);
}

/// <summary>
/// What the links to placed activities allow one more. Every method that builds a schedule asks here.
/// </summary>
internal static class Propagation
{
    /// <summary>The first start, from a release on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EarliestStart<T>(ReadOnlySpan<Arc> predecessors, Timing timing, int release, T times)
        where T : struct, ITimes
    {
        foreach (ref readonly var arc in predecessors)
        {
            if (times.SpanOf(arc.Other) is var (start, finish))
            {
                release = Math.Max(release, arc.DependsOnMode
                    ? arc.Between(times.LagBaseOf(arc.Other), timing.LagBase).EarliestStart(start, finish, timing)
                    : arc.EarliestStart(start, finish, timing));
            }
        }

        return Math.Min(release, Project.Never);
    }

    /// <summary>The last finish, up to a time by which it is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LatestFinish<T>(ReadOnlySpan<Arc> successors, Timing timing, int due, T times)
        where T : struct, ITimes
    {
        foreach (ref readonly var arc in successors)
        {
            if (times.SpanOf(arc.Other) is var (start, finish))
            {
                due = Math.Min(due, arc.DependsOnMode
                    ? arc.Between(timing.LagBase, times.LagBaseOf(arc.Other)).LatestFinish(start, finish, timing)
                    : arc.LatestFinish(start, finish, timing));
            }
        }

        return Math.Max(due, -Project.Never);
    }
}
