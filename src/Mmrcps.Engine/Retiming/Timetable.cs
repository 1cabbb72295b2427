using System.Runtime.CompilerServices;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Retiming;

/// <summary>
/// A mode and a start for each activity, which keep every link, maximum lag and window. An activity can be put
/// anywhere, and pushes those that it is tied to out of its way. Resources play no part. A change can be undone.
/// </summary>
internal sealed class Timetable
{
    private readonly Instance instance;

    // The links and the maximum lags together.
    private readonly Network ties;
    private readonly Slot[] slots;

    // By mode.
    private readonly (Timing Timing, int Release, int Due)[] modes;

    // The slots that the change in hand has replaced, and by activity, whether it is among them.
    private readonly (int Activity, Slot Slot)[] replaced;
    private readonly bool[] isChanged;
    private int changed;

    // The activities whose ties are yet to be looked at. Each has the place in the queue of the one that pushed it.
    private readonly List<(int Activity, int Pusher)> queue = [];

    public Timetable(Instance instance)
    {
        (this.instance, ties) = (instance, instance.Network.With(instance.MaxLags));
        (slots, replaced) = (new Slot[instance.Count], new (int, Slot)[instance.Count]);
        isChanged = new bool[instance.Count];
        modes = Array.ConvertAll([.. instance.Modes.Items], mode =>
        {
            var window = instance.Windows[mode.Activity].Until(instance.Horizon);
            return (mode.Timing, window.ReleaseOf(mode.Timing), window.Due(mode.Timing));
        });
    }

    public ReadOnlySpan<Slot> Slots => slots;

    /// <summary>The activities that the change in hand has moved, each with the slot that it had.</summary>
    public ReadOnlySpan<(int Activity, Slot Slot)> Replaced => replaced.Between(0, changed);

    /// <summary>How many activities have been moved in all. It measures effort.</summary>
    public long Moves { get; private set; }

    public ref readonly Slot this[int activity] => ref slots.At(activity);

    public void Load(ReadOnlySpan<Slot> schedule) => schedule.CopyTo(slots);

    /// <summary>The first slot of a mode from a start on, or the nearest that its window allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slot From(int mode, int start)
    {
        ref readonly var own = ref modes.At(mode);
        var span = own.Timing.FirstFrom(Math.Max(start, own.Release));
        return new(mode, span.Finish <= own.Due ? span : own.Timing.LastUntil(own.Due));
    }

    /// <summary>The last slot of a mode up to a finish, or the nearest that its window allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Slot Until(int mode, int finish) => From(mode, modes.At(mode).Timing.LastUntil(finish).Start);

    /// <summary>The first start in a mode that pushes no other work earlier.</summary>
    public int FreeFrom(int activity, int mode) =>
        Propagation.EarliestStart(ties.Predecessors[activity], modes.At(mode).Timing, 0, new Times(this));

    /// <summary>The last finish in a mode that pushes no other work later.</summary>
    public int FreeUntil(int activity, int mode) =>
        Propagation.LatestFinish(ties.Successors[activity], modes.At(mode).Timing, instance.Horizon, new Times(this));

    /// <summary>Moves an activity, and as many as must follow. If it fails, the change must be undone.</summary>
    /// <param name="activity">What to move.</param>
    /// <param name="slot">Where to.</param>
    /// <param name="most">How many pushes to allow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Put(int activity, Slot slot, int most)
    {
        var before = slots.At(activity);
        queue.Clear();
        if (!Set(activity, slot, pusher: -1))
        {
            return false;
        }

        var isSameMode = slot.Mode == before.Mode;
        return ((isSameMode && slot.Start <= before.Start) || PushLater(most)) &&
            ((isSameMode && slot.Start >= before.Start) || PushEarlier(most));
    }

    /// <summary>
    /// After a failure, a random activity on the chain of pushes that led to it, with a choice of modes if any has.
    /// </summary>
    public int AnyInTheWay(ref Rng rng)
    {
        var (chosen, count) = (queue[^1].Activity, 0);
        for (var at = queue.Count - 1; at > 0; at = queue[at].Pusher)
        {
            var j = queue[at].Activity;
            chosen = instance.Modes[j].Length > 1 && rng.Below(++count) == 0 ? j : chosen;
        }

        return chosen;
    }

    public void Keep()
    {
        while (changed > 0)
        {
            isChanged.At(replaced.At(--changed).Activity) = false;
        }
    }

    public void Undo()
    {
        foreach (var (j, slot) in Replaced)
        {
            slots.At(j) = slot;
        }

        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Set(int j, Slot slot, int pusher)
    {
        if (!isChanged.At(j))
        {
            (replaced.At(changed++), isChanged.At(j)) = ((j, slots.At(j)), true);
        }

        slots.At(j) = slot;
        queue.Add((j, pusher));
        Moves++;
        return slot.Start >= modes.At(slot.Mode).Release && slot.Finish <= modes.At(slot.Mode).Due;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushLater(int most)
    {
        for (var at = 0; at < queue.Count; at++)
        {
            var j = queue[at].Activity;
            var (mode, start, finish) = slots.At(j);
            foreach (ref readonly var arc in ties.Successors[j])
            {
                var other = slots.At(arc.Other);
                var timing = modes.At(other.Mode).Timing;
                var earliest = arc.DependsOnMode
                    ? arc.Between(modes.At(mode).Timing.LagBase, timing.LagBase).EarliestStart(start, finish, timing)
                    : arc.EarliestStart(start, finish, timing);
                if (earliest > other.Start &&
                    (!Set(arc.Other, new(other.Mode, timing.FirstFrom(earliest)), at) || queue.Count > most))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool PushEarlier(int most)
    {
        queue.RemoveRange(1, queue.Count - 1);
        for (var at = 0; at < queue.Count; at++)
        {
            var j = queue[at].Activity;
            var (mode, start, finish) = slots.At(j);
            foreach (ref readonly var arc in ties.Predecessors[j])
            {
                var other = slots.At(arc.Other);
                var timing = modes.At(other.Mode).Timing;
                var latest = arc.DependsOnMode
                    ? arc.Between(timing.LagBase, modes.At(mode).Timing.LagBase).LatestFinish(start, finish, timing)
                    : arc.LatestFinish(start, finish, timing);
                if (latest < other.Finish &&
                    (!Set(arc.Other, new(other.Mode, timing.LastUntil(latest)), at) || queue.Count > most))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private readonly struct Times(Timetable table) : ITimes
    {
        public Interval? SpanOf(int activity) => table.slots.At(activity).Span;

        public int LagBaseOf(int activity) => table.modes.At(table.slots.At(activity).Mode).Timing.LagBase;
    }
}
