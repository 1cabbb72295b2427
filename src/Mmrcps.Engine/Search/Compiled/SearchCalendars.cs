using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>A project's calendars in the search's direction of time, with the links and modes that use them.</summary>
internal sealed class SearchCalendars
{
    private readonly Dictionary<(Calendar, int Horizon), Calendar> inUse = [];
    private readonly Instance source;

    // The longest that a usual week of any calendar stops work for.
    private readonly int longestPause;

    public SearchCalendars(Instance source, bool isMirrored)
    {
        Calendar Directed(Calendar calendar, int horizon)
        {
            if (!calendar.IsAlways && !inUse.ContainsKey((calendar, horizon)))
            {
                inUse[(calendar, horizon)] = isMirrored ? calendar.Mirrored(horizon) : calendar;
            }

            return inUse.GetValueOrDefault((calendar, horizon), calendar);
        }

        (this.source, Own) = (source, Directed(source.Calendar, source.Horizon));

        // A milestone at the start of a period would be at the end of its mirror image, so its calendar moves by one.
        Timings = source.Modes.Select(
            mode => mode.Timing with
            {
                Calendar = Directed(mode.Calendar, source.Horizon + (mode.Duration == 0 ? 1 : 0)),
            });
        Network = isMirrored ? source.Network.Mirrored(calendar => Directed(calendar, source.Horizon)) : source.Network;
        longestPause = inUse.Values.Select(LongestPause).Append(0).Max();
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
        return timing.Calendar.NextWork(
            Propagation.EarliestStart(Network.Predecessors[activity], timing, release, new SearchTimes(all, source)));
    }

    /// <summary>Work that starts later than this is not held up by an activity that ends at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Reach(int activity, int finish)
    {
        var reach = finish;
        foreach (ref readonly var arc in Network.Successors[activity])
        {
            reach = arc.LongestLag > 0
                ? Math.Max(reach, arc.Calendar.EndOf(arc.Calendar.Worked(finish) + arc.LongestLag))
                : reach;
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
        var usual = Calendar.Of(calendar.Table!.Usual, []);
        return usual.Stretches(new(0, calendar.Table.Usual.Length))
            .Max(stretch => usual.NextWork(stretch.Finish) - stretch.Finish);
    }
}
