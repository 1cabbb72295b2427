using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>A project's calendars in the search's direction of time, with the links and modes that use them.</summary>
internal sealed class SearchCalendars
{
    private readonly Dictionary<Calendar, Calendar> inUse = [];

    // The longest that a usual week of any calendar stops work for.
    private readonly int longestPause;

    public SearchCalendars(Instance source, bool isMirrored)
    {
        Calendar Directed(Calendar calendar) => calendar.IsAlways ? calendar
            : inUse.TryGetValue(calendar, out var known) ? known
            : inUse[calendar] = isMirrored ? calendar.Mirrored(source.Horizon) : calendar;
        Own = Directed(source.Calendar);
        Timings = source.Modes.Select(mode => new Timing(mode.Duration, Directed(mode.Calendar)));
        Network = isMirrored ? source.Network.Mirrored(Directed) : source.Network;
        longestPause = inUse.Keys.Select(LongestPause).Append(0).Max();
    }

    /// <summary>The project's own.</summary>
    public Calendar Own { get; }

    public Rows<Timing> Timings { get; }

    public Network Network { get; }

    /// <summary>The first start, from <paramref name="release"/> on, that a mode's links and calendar allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Ready(int activity, int mode, int release, ActivityState[] all)
    {
        var timing = Timings.Item(mode);
        foreach (ref readonly var arc in Network.Predecessors[activity])
        {
            ref var other = ref all.At(arc.Other);
            release = Math.Max(release, arc.EarliestStart(other.Start, other.Finish, timing));
        }

        return timing.Calendar.StartOf(timing.Calendar.Worked(Math.Min(release, Project.Never)));
    }

    /// <summary>Work that starts later than this is not held up by an activity that ends at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reach(int activity, int finish)
    {
        var reach = finish;
        foreach (ref readonly var arc in Network.Successors[activity])
        {
            reach = arc.Lag > 0 ? Math.Max(reach, arc.Earliest(finish, finish)) : reach;
        }

        return reach + longestPause;
    }

    /// <summary>The last start and the last finish that any mode has, if it must finish by a time.</summary>
    public Interval Last(int activity, int finish)
    {
        var start = int.MinValue;
        foreach (var timing in Timings[activity])
        {
            start = Math.Max(start, timing.LastUntil(finish).Start);
        }

        return new(start, finish);
    }

    /// <summary>The last finish that a link allows any mode, given its successor's times.</summary>
    public int LatestFinish(int activity, in Arc arc, Interval successor)
    {
        var finish = -Project.Never;
        foreach (var timing in Timings[activity])
        {
            finish = Math.Max(finish, arc.LatestFinish(successor.Start, successor.Finish, timing));
        }

        return finish;
    }

    private static int LongestPause(Calendar calendar)
    {
        var (from, week) = (calendar.Table!.Range.Finish, calendar.Table.Week);
        return calendar.Stretches(new(from, from + week))
            .Select(stretch => calendar.StartOf(calendar.Worked(stretch.Start) + stretch.Length) - stretch.Finish)
            .Max();
    }
}
