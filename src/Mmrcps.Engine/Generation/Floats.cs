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
    private readonly Instance instance;
    private readonly PartialSchedule schedule;
    private readonly CancellationToken cancellation;
    private readonly Slot[] slots;

    // No work slides out of this.
    private readonly Interval extent;

    private Floats(Instance instance, Schedule valid, CancellationToken cancellation)
    {
        (this.instance, schedule, this.cancellation) = (instance, new(instance), cancellation);
        slots = Slot.AllOf(instance, valid)!;
        extent = new(Slot.StartOfUnpinned(instance, slots), Slot.FinishOf(slots));
    }

    /// <summary>By activity, for a valid schedule.</summary>
    public static Float[] Of(Instance instance, Schedule valid, CancellationToken cancellation = default) =>
        new Floats(instance, valid, cancellation).Find();

    private Float[] Find()
    {
        schedule.Load(slots);
        int[] free = [.. slots.Select((_, j) => Distance(j, Later(j)))];
        var later = SlideAll(
            ActivityList.Backwards(instance.Network, j => slots[j].Finish), j => -slots[j].Finish, Later);
        schedule.Load(slots);
        var earlier =
            SlideAll(ActivityList.Forwards(instance.Network, j => slots[j].Start), j => slots[j].Start, Earlier);
        return [.. free.Select((own, j) => new Float(own, Math.Max(own, later[j]), own + later[j] + earlier[j] == 0))];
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
                distances[list[measured]] = Distance(list[measured], slide(list[measured]));
            }

            var j = list[p];
            if (slide(j) is var slot && slot != slots[j])
            {
                distances[j] = Math.Max(distances[j], Distance(j, slot));
                schedule.Remove(j);
                schedule.Place(j, slot);
            }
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
        var finish = schedule.LatestFinish(mode, extent.Finish);
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            finish = schedule.LoadOf(k).FreeUntil(amount, mode.Calendar, new(slots[j].Finish, finish));
        }

        return new(slots[j].Mode, mode.Timing.LastUntil(finish));
    }

    private Slot Earlier(int j)
    {
        ref readonly var mode = ref instance.Modes.Item(slots[j].Mode);
        var start = Math.Max(schedule.EarliestStart(mode), Math.Min(extent.Start, slots[j].Start));
        foreach (var (k, amount) in mode.Needs.Renewable)
        {
            start = schedule.LoadOf(k).FreeFrom(amount, mode.Calendar, new(start, slots[j].Start));
        }

        return new(slots[j].Mode, mode.Timing.FirstFrom(start));
    }
}
