using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// Moves a valid schedule as early as it can go at no cost: first its finish, and then each activity.
/// </summary>
internal sealed class EarlyPlacement
{
    private const int MaxPasses = 20, MaxHandovers = 10;

    /// <summary>Once gaps are too dear to search, work moves no further than this many places up the list.</summary>
    private const int Lookback = 32;

    private readonly Instance instance;
    private readonly PartialSchedule schedule;

    // Where thousands of activities queue for one resource, searching every gap for each would take quadratic time.
    private readonly long mostShortages;

    // What holding all of the work for one more period costs.
    private readonly double holding;

    private EarlyPlacement(Instance instance, Slot[] slots)
    {
        (this.instance, schedule, mostShortages) = (instance, new(instance), 500_000 + (20L * instance.Count));
        holding = slots.Sum(slot => instance.Holding.PerPeriod(instance.Modes.Item(slot.Mode).Cost));
        schedule.Load(slots);
    }

    private int Handover => Slot.FinishOf([.. schedule.Slots]);

    public static Schedule Of(Instance instance, Schedule valid)
    {
        var placement = new EarlyPlacement(instance, Slot.AllOf(instance, valid)!);
        if (placement.holding > 0)
        {
            placement.BringHandoverForward();
        }

        for (var pass = 0; pass < MaxPasses; pass++)
        {
            if (!placement.ShiftEach(isCostMinded: placement.holding > 0))
            {
                break;
            }
        }

        return placement.schedule.ToSchedule();
    }

    /// <summary>
    /// Work with a holding cost cannot move earlier alone for free, but it can together with the handover. This bisects
    /// for the first handover that costs no more.
    /// </summary>
    private void BringHandoverForward()
    {
        var (best, cost) = (schedule.Slots.ToArray(), schedule.Cost());
        var (original, list) = (best, ActivityList.Backwards(instance.Network, j => schedule[j].Finish));
        ShiftEach(isCostMinded: false);
        var (early, end) = (schedule.Slots.ToArray(), Slot.FinishOf(best));
        var (low, high) = (Handover, end);
        for (int tries = 0, handover = low; tries < MaxHandovers && low < high; tries++, handover = (low + high) / 2)
        {
            schedule.Load(early);
            foreach (var j in list)
            {
                var due = instance.LatenessCost(j).IsFree ? handover : Math.Max(early[j].Finish, original[j].Finish);
                schedule.Remove(j);
                var finish = schedule.LatestFinish(instance.Modes.Item(early[j].Mode), Math.Min(due, handover));
                var shortcut = Math.Max(early[j].Finish, original[j].Finish - (end - handover));
                schedule.Place(j, schedule.LastFit(early[j].Mode, finish, shortcut));
            }

            var isFree = !Tolerance.IsBelow(cost, schedule.Cost());
            (best, low, high) = isFree ? ([.. schedule.Slots], low, handover) : (best, handover + 1, high);
        }

        schedule.Load(best);
    }

    /// <summary>Moves each activity in turn to the first place that it can take. Says whether any moved.</summary>
    private bool ShiftEach(bool isCostMinded)
    {
        var list = ActivityList.Forwards(instance.Network, j => schedule[j].Start);
        var lastTwo = list.Select(j => schedule[j].Finish).OrderDescending().Append(0).Take(2).ToList();
        var hasMoved = false;
        for (var p = 0; p < list.Length; p++)
        {
            var (j, slot) = (list[p], schedule[list[p]]);
            ref readonly var mode = ref instance.Modes.Item(slot.Mode);
            var start = schedule.EarliestStart(mode);
            if (isCostMinded && start < slot.Start && mode.Cost > 0)
            {
                var others = lastTwo[slot.Finish == lastTwo[0] ? 1 : 0];
                start = Math.Max(start, mode.Timing.StartToFinishFrom(FirstFreeFinish(mode, slot.Finish, others)));
            }

            if (start < slot.Start)
            {
                var near = Math.Min(slot.Start, schedule[list[Math.Max(0, p - Lookback)]].Start);
                schedule.Remove(j);
                schedule.Place(j, schedule.FirstFit(slot.Mode, start, schedule.Shortages > mostShortages ? near : 0));
                hasMoved |= schedule[j] != slot;
            }
        }

        return hasMoved;
    }

    /// <summary>The first finish that costs no more than its present one, given when the other work ends.</summary>
    private int FirstFreeFinish(CompiledMode mode, int finish, int others)
    {
        var calendar = instance.Calendar;

        // Damages by the day fall in steps, so an earlier finish may save nothing. No such saving is counted.
        static FinishCost Smooth(FinishCost cost) => cost.Daily is null ? cost : cost with { LateRate = 0 };
        double CostAt(int worked)
        {
            var handover = Math.Max(worked, calendar.Worked(others));
            return (holding * handover) - (instance.Holding.PerPeriod(mode.Cost) * worked) +
                Smooth(instance.HandoverCost).At(handover) + Smooth(instance.LatenessCost(mode.Activity)).At(worked);
        }

        // The cost is convex, so the finishes that are no dearer form one range.
        var (low, high) = (0, calendar.Worked(finish));
        var cost = CostAt(high);
        for (var middle = high - 1; low < high; middle = (low + high) / 2)
        {
            (low, high) = Tolerance.IsBelow(cost, CostAt(middle)) ? (middle + 1, high) : (low, middle);
        }

        return Math.Max(0, calendar.EndOf(high));
    }
}
