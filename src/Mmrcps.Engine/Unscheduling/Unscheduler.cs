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

    // The links and the maximum lags together.
    private readonly Network ties;
    private readonly SpareCapacity capacity;
    private readonly Timing[] timings;

    // By activity: its place in the list if it is placed, and the time that it is held until.
    private readonly int[] positions, releases;

    public Unscheduler(Instance instance)
    {
        (Instance, ties) = (instance, instance.Network.With(instance.MaxLags));
        capacity = SpareCapacity.For(instance);
        timings = Array.ConvertAll([.. instance.Modes.Items], mode => mode.Timing);
        (positions, releases, Slots) = (new int[instance.Count], new int[instance.Count], new Slot[instance.Count]);
        (Floors, Limits) = (new int[instance.Count], new int[instance.Count]);
        Array.Fill(positions, Unlisted);
        Array.Fill(Limits, capacity.End);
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
    /// Places a guide's work again, in the same order and modes, so that it keeps the maximum lags. Each activity goes
    /// as early as it can, or with <paramref name="keepsStarts"/> no earlier than in the guide. The outcome may be
    /// late. If it takes too many steps back, the guide is returned as it is.
    /// </summary>
    public static Schedule Of(Instance instance, Schedule guide, bool keepsStarts)
    {
        var (scheme, slots) = (new Unscheduler(instance with { Deadline = null }), Slot.AllOf(instance, guide)!);
        foreach (var (j, slot) in slots.Index())
        {
            (scheme.Slots[j], scheme.Floors[j]) = (slot, keepsStarts ? slot.Start : 0);
        }

        // Work that must be held back also goes later in the list. Otherwise it would keep taking its crew first, and
        // delay the very work that holds it back, without end.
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

    /// <summary>
    /// Takes placed activities out again, until only the first <paramref name="count"/> of the list are left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep(int count)
    {
        while (Placed > count)
        {
            var j = List.At(--Placed);
            capacity.Remove(Slots.At(j));
            positions.At(j) = Unlisted;
        }
    }

    /// <summary>Places the next of the list where it is known to fit.</summary>
    public void Put(Slot slot)
    {
        var j = List.At(Placed);
        Slots.At(j) = capacity.Place(slot.Mode, slot.Start);
        (positions.At(j), releases.At(j)) = (Placed++, slot.Start);
        Work += capacity.Effort;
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
            Work += capacity.Effort + (ties.Predecessors[j].Length / 4);
            if (ready > Math.Min(Limits.At(j), capacity.End))
            {
                return false;
            }

            (Slots.At(j), positions.At(j)) = (capacity.Place(mode, ready), Placed++);
            if (Slots.At(j).Start > Limits.At(j))
            {
                Keep(Placed - 1);
                return false;
            }

            if (HoldBack(j) is var back && back < Placed)
            {
                Reached = Math.Min(Reached, back);
                if (--mostStepsBack < 0)
                {
                    Keep(Placed - 1);
                    return false;
                }

                Keep(back);
            }
        }

        return true;
    }

    /// <summary>
    /// Raises the release of each placed activity that is now too early for this one. Returns the first of their places
    /// in the list.
    /// </summary>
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
