using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>By how many of its own working periods an activity can start later.</summary>
/// <param name="Free">With nothing else moved, valid at every step, and with the handover where it is.</param>
/// <param name="Total">The same if later work may shift too, keeping its order on each resource.</param>
/// <param name="IsCritical">
/// Whether it has no total float, and could not go earlier with the work before it either.
/// </param>
internal readonly record struct Float(int Free, int Total, bool IsCritical);

/// <summary>
/// Finds floats by sliding: an activity goes later until a link, its window or a lack of capacity stops it. For the
/// total float, the work that finishes after it has slid first.
/// </summary>
internal sealed class Floats
{
    /// <summary>How often the sliding is done again, to keep the maximum lags that it broke.</summary>
    private const int MostRounds = 20;

    private readonly Instance instance;
    private readonly PartialSchedule schedule;
    private readonly CancellationToken cancellation;
    private readonly Slot[] slots;

    // No work slides out of this.
    private readonly Interval extent;

    // By activity, what its maximum lags leave of that. Null if there are none.
    private readonly Interval[]? limits;

    private Floats(Instance instance, Schedule valid, CancellationToken cancellation)
    {
        (this.instance, schedule, this.cancellation) = (instance, new(instance.WithoutHireOrMaxLags()), cancellation);
        limits = instance.MaxLags is null ? null : new Interval[instance.Count];
        slots = Slot.AllOf(instance, valid)!;
        extent = new(Slot.StartOfUnpinned(instance, slots), Slot.FinishOf(slots));
    }

    /// <summary>By activity, for a valid schedule. No float counts on a unit that is not hired.</summary>
    public static Float[] Of(Instance instance, Schedule valid, CancellationToken cancellation = default) =>
        new Floats(instance.WithinPeaksOf(valid), valid, cancellation).Find();

    private Float[] Find()
    {
        schedule.Load(slots);
        ResetLimits();
        var floats = new Float[slots.Length];
        for (var j = 0; j < floats.Length; j++)
        {
            floats[j] = new(Distance(j, Later(j)), 0, false);
        }

        var later = SlideTogether(
            ActivityList.Backwards(instance.Network, j => slots[j].Finish), j => -slots[j].Finish, Later);
        PutBack();
        var earlier =
            SlideTogether(ActivityList.Forwards(instance.Network, j => slots[j].Start), j => slots[j].Start, Earlier);
        for (var j = 0; j < floats.Length; j++)
        {
            var total = Math.Max(floats[j].Free, later[j]);
            floats[j] = floats[j] with { Total = total, IsCritical = total == 0 && earlier[j] == 0 };
        }

        return floats;
    }

    /// <summary>
    /// Work that maximum lags tie together can only slide together. So all of it slides as if there were none, and then
    /// again within the limits that those set. If that does not settle, the limits are those of the schedule itself.
    /// </summary>
    private int[] SlideTogether(int[] list, Func<int, int> rank, Func<int, Slot> slide)
    {
        limits?.AsSpan().Fill(extent with { Start = 0 });
        for (var round = 0; limits is not null && round < MostRounds; round++)
        {
            PutBack();
            if (SlideAll(list, rank, slide) is var distances && !Limit())
            {
                return distances;
            }
        }

        if (limits is not null)
        {
            PutBack();
            ResetLimits();
        }

        return SlideAll(list, rank, slide);
    }

    private void PutBack()
    {
        for (var j = 0; j < slots.Length; j++)
        {
            MoveTo(j, slots[j]);
        }
    }

    private void MoveTo(int j, Slot slot)
    {
        if (slot != schedule[j])
        {
            schedule.Remove(j);
            schedule.Place(j, slot);
        }
    }

    private void ResetLimits()
    {
        limits?.AsSpan().Fill(extent with { Start = 0 });
        Limit();
    }

    /// <summary>Narrows the limits to what the maximum lags now allow, and says whether any is broken.</summary>
    private bool Limit()
    {
        var isBroken = false;
        for (var j = 0; limits is not null && j < limits.Length; j++)
        {
            var (timing, times) = (instance.Modes.Item(slots[j].Mode).Timing, new Slid(schedule));
            var first = Propagation.EarliestStart(instance.MaxLags!.Predecessors[j], timing, 0, times);
            var last = Propagation.LatestFinish(instance.MaxLags.Successors[j], timing, extent.Finish, times);
            var (start, finish) = (Math.Min(slots[j].Start, first), Math.Max(slots[j].Finish, last));
            isBroken |= schedule[j].Start < start || schedule[j].Finish > finish;
            limits[j] = limits[j].Within(new(start, finish));
        }

        return isBroken;
    }

    /// <summary>By activity, how far it slides once those before it in a list have.</summary>
    private int[] SlideAll(int[] list, Func<int, int> rank, Func<int, Slot> slide)
    {
        var distances = new int[list.Length];
        for (int p = 0, measured = 0; p < list.Length; p++)
        {
            // Those of one rank may need the same room, so each is measured before any takes it.
            for (; measured < list.Length && rank(list[measured]) <= rank(list[p]); measured++)
            {
                if (measured > p)
                {
                    distances[list[measured]] = Distance(list[measured], slide(list[measured]));
                }
            }

            var (j, slot) = (list[p], slide(list[p]));
            distances[j] = Math.Max(distances[j], Distance(j, slot));
            MoveTo(j, slot);
        }

        return distances;
    }

    private int Distance(int j, Slot slot)
    {
        cancellation.ThrowIfCancellationRequested();
        return Math.Abs(instance.CalendarOf(instance.Modes.Item(slot.Mode)).WorkedWithin(slots[j].Start, slot.Start));
    }

    private Slot Later(int j)
    {
        ref readonly var mode = ref instance.Modes.Item(slots[j].Mode);
        var finish = schedule.LatestFinish(mode, limits?[j].Finish ?? extent.Finish);
        foreach (var (k, amount) in finish == slots[j].Finish ? [] : mode.Needs.Renewable)
        {
            finish = schedule.LoadOf(k).FreeUntil(amount, mode.Calendar, new(slots[j].Finish, finish));
        }

        return new(slots[j].Mode, mode.Timing.LastUntil(finish));
    }

    private Slot Earlier(int j)
    {
        ref readonly var mode = ref instance.Modes.Item(slots[j].Mode);
        var start = Math.Max(schedule.EarliestStart(mode), Math.Min(extent.Start, slots[j].Start));
        start = Math.Max(start, limits?[j].Start ?? 0);
        foreach (var (k, amount) in start == slots[j].Start ? [] : mode.Needs.Renewable)
        {
            start = schedule.LoadOf(k).FreeFrom(amount, mode.Calendar, new(start, slots[j].Start));
        }

        return new(slots[j].Mode, mode.Timing.FirstFrom(start));
    }

    private readonly struct Slid(PartialSchedule schedule) : ITimes
    {
        public Interval? SpanOf(int activity) => schedule[activity].Span;

        public int LagBaseOf(int activity) => 0;
    }
}
