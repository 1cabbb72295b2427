using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// The serial scheme for maximum lags. Each activity of a list goes to the first place that fits. If that is too late
/// for one that is already placed, the scheme steps back to that one and holds it until later. A list in the order of a
/// valid schedule's starts gives a schedule that is nowhere later than that.
/// </summary>
internal sealed class Unscheduler
{
    private const int Unlisted = int.MaxValue;

    private readonly Network ties;
    private readonly Room room;
    private readonly Timing[] timings;

    // By activity: its place in the list if it is placed, and the time that it is held until.
    private readonly int[] positions, releases;

    public Unscheduler(Instance instance)
    {
        (Instance, ties, room) = (instance, instance.Network.With(instance.MaxLags), Room.For(instance));
        timings = Array.ConvertAll([.. instance.Modes.Items], mode => mode.Timing);
        (positions, releases, Slots) = (new int[instance.Count], new int[instance.Count], new Slot[instance.Count]);
        (Floors, Limits) = (new int[instance.Count], new int[instance.Count]);
        Array.Fill(positions, Unlisted);
        Array.Fill(Limits, room.End);
    }

    public Instance Instance { get; }

    /// <summary>The activities to place. Those before <see cref="Placed"/> must stay as they are.</summary>
    public int[] List { get; set; } = [];

    /// <summary>By activity. The caller sets the modes of those that are not placed.</summary>
    public Slot[] Slots { get; }

    /// <summary>By activity, a start before which it need not be tried.</summary>
    public int[] Floors { get; }

    /// <summary>By activity, a start after which the scheme gives up.</summary>
    public int[] Limits { get; }

    /// <summary>How many of the list are placed. After a failure, the next is the one that found no place.</summary>
    public int Placed { get; private set; }

    /// <summary>The first place in the list that the last run stepped back to.</summary>
    public int Reached { get; private set; }

    /// <summary>All the effort so far.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// A schedule's work in its order, each as early as it can be, or as near as it can be to its own start. The
    /// outcome may be late. It is the schedule itself if the maximum lags are slow to settle.
    /// </summary>
    public static Schedule Of(Instance instance, Schedule guide, bool keepsStarts)
    {
        var (scheme, slots) = (new Unscheduler(instance with { Deadline = null }), Slot.AllOf(instance, guide)!);
        foreach (var (j, slot) in slots.Index())
        {
            (scheme.Slots[j], scheme.Floors[j]) = (slot, keepsStarts ? slot.Start : 0);
        }

        // Work that must be held back gives up its turn, or what waits for its crew would be held back without end.
        var turns = Array.ConvertAll(slots, slot => slot.Start);
        foreach (var j in instance.Network.Order.Reverse())
        {
            var (start, finish) = scheme.timings[slots[j].Mode].FirstFrom(turns[j]);
            foreach (ref readonly var arc in instance.MaxLags!.Successors[j])
            {
                var earliest = arc.EarliestStart(start, finish, scheme.timings[slots[arc.Other].Mode]);
                turns[arc.Other] = Math.Max(turns[arc.Other], earliest);
            }
        }

        scheme.List = ActivityList.Forwards(instance.Network, j => turns[j]);
        var mostStepsBack = 1_000 + (200_000 / instance.Count) + (2 * instance.MaxLags!.Successors.Items.Length);
        return scheme.Run(mostStepsBack) ? Slot.ToSchedule(instance, scheme.Slots) : guide;
    }

    /// <summary>Takes out all but the first so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(int count)
    {
        while (Placed > count)
        {
            var j = List.At(--Placed);
            room.Remove(Slots.At(j));
            positions.At(j) = Unlisted;
        }
    }

    /// <summary>Places the next of the list where it is known to fit.</summary>
    public void Put(Slot slot)
    {
        var j = List.At(Placed);
        (Slots.At(j), positions.At(j), releases.At(j)) = (room.Place(slot.Mode, slot.Start), Placed++, slot.Start);
        Work += room.Effort;
    }

    /// <summary>Places the rest of the list, and says whether it could.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(int mostStepsBack)
    {
        Reached = Placed;
        for (var p = Placed; p < List.Length; p++)
        {
            var j = List.At(p);
            releases.At(j) = Math.Max(Floors.At(j), Instance.Windows[j].ReleaseOf(timings.At(Slots.At(j).Mode)));
        }

        while (Placed < List.Length)
        {
            var j = List.At(Placed);
            var mode = Slots.At(j).Mode;
            var ready = Propagation.EarliestStart(
                ties.Predecessors[j], timings.At(mode), releases.At(j), new Times(this));
            Work += room.Effort + (ties.Predecessors[j].Length / 4);
            if (ready > Math.Min(Limits.At(j), room.End))
            {
                return false;
            }

            (Slots.At(j), positions.At(j)) = (room.Place(mode, ready), Placed++);
            if (Slots.At(j).Start > Limits.At(j))
            {
                Keep(Placed - 1);
                return false;
            }

            if (HoldBack(j) is var back && back < Placed)
            {
                Reached = Math.Min(Reached, back);
                Keep(--mostStepsBack < 0 ? Placed - 1 : back);
                if (mostStepsBack < 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Holds back those that are too early for an activity, and gives the first of their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HoldBack(int j)
    {
        var (back, (mode, start, finish)) = (Unlisted, Slots.At(j));
        foreach (ref readonly var arc in ties.Successors[j])
        {
            if (positions.At(arc.Other) == Unlisted)
            {
                continue;
            }

            var timing = timings.At(Slots.At(arc.Other).Mode);
            var earliest = arc.DependsOnMode
                ? arc.Between(timings.At(mode).LagBase, timing.LagBase).EarliestStart(start, finish, timing)
                : arc.EarliestStart(start, finish, timing);
            if (earliest > Slots.At(arc.Other).Start)
            {
                releases.At(arc.Other) = Math.Max(releases.At(arc.Other), earliest);
                back = Math.Min(back, positions.At(arc.Other));
            }
        }

        return back;
    }

    private readonly struct Times(Unscheduler scheme) : ITimes
    {
        public Interval? SpanOf(int activity) =>
            scheme.positions.At(activity) == Unlisted ? null : scheme.Slots.At(activity).Span;

        public int LagBaseOf(int activity) => scheme.timings.At(scheme.Slots.At(activity).Mode).LagBase;
    }
}
