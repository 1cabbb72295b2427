using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>By how many of its own working periods an activity can start later.</summary>
/// <param name="Free">With nothing else moved, valid at every step, and with the handover where it is.</param>
/// <param name="Total">The same if later work may shift too, keeping its order on each resource.</param>
internal readonly record struct Float(int Free, int Total);

/// <summary>
/// Finds floats by sliding: an activity goes later until a link, its window or a lack of capacity stops it. For the
/// total float, the work that finishes after it has slid first.
/// </summary>
internal static class Floats
{
    /// <summary>By activity, for a valid schedule.</summary>
    public static Float[] Of(Instance instance, Schedule valid)
    {
        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        var (handover, floats) = (Slot.FinishOf(slots), new Float[slots.Length]);
        schedule.Load(slots);
        for (var j = 0; j < floats.Length; j++)
        {
            var free = Measure(j, Slide(j));
            floats[j] = new(free, free);
        }

        var list = ActivityList.Backwards(instance.Network, j => slots[j].Finish);
        for (int p = 0, measured = 0; p < list.Length; p++)
        {
            // Those that finish together may need the same room, so each is measured before any takes it.
            for (; measured < list.Length && slots[list[measured]].Finish >= slots[list[p]].Finish; measured++)
            {
                Raise(list[measured], Slide(list[measured]));
            }

            if (Slide(list[p]) is var last && last != slots[list[p]])
            {
                Raise(list[p], last);
                schedule.Remove(list[p]);
                schedule.Place(list[p], last);
            }
        }

        return floats;

        int Measure(int j, Slot last) =>
            valid.ModeOf(instance.Project, j).Calendar.WorkedWithin(slots[j].Start, last.Start);

        void Raise(int j, Slot last) =>
            floats[j] = floats[j] with { Total = Math.Max(floats[j].Total, Measure(j, last)) };

        Slot Slide(int j)
        {
            ref readonly var mode = ref instance.Modes.Item(slots[j].Mode);
            var finish = schedule.LatestFinish(mode, handover);
            foreach (var (k, amount) in mode.Needs.Renewable)
            {
                finish = schedule.LoadOf(k).FreeUntil(amount, mode.Calendar, new(slots[j].Finish, finish));
            }

            return new(slots[j].Mode, mode.Timing.LastUntil(finish));
        }
    }
}
