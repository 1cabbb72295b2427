using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Confidence;

/// <summary>
/// A backward serial scheme with the first handover that works. Work goes as late as its buffer allows, unless it is
/// free to hold, and then as early as it can.
/// </summary>
internal sealed class BufferedScheme(Instance instance)
{
    private const int MostTries = 4;

    private readonly PartialSchedule schedule = new(instance);

    /// <summary>Null if it finds no valid schedule.</summary>
    /// <param name="draft">The modes, order and buffers.</param>
    /// <param name="handover">The first to try.</param>
    /// <param name="gain">How much sooner the handover might be.</param>
    public BufferedPlan? Build(BufferedPlan draft, int handover, int gain = 0)
    {
        var list = ActivityList.Backwards(instance.Network, j => draft.Slots[j].Finish);
        for (var tries = 0; Overrun(draft, list, handover) is > 0 and var overrun; tries++, gain = 0)
        {
            handover += Math.Min(overrun, Project.MaxPeriod);
            if (tries == MostTries || handover > instance.Horizon)
            {
                return null;
            }
        }

        var best = schedule.Slots.ToArray();
        for (var low = handover - gain; low < handover;)
        {
            var middle = (low + handover) / 2;
            (low, handover, best) = Overrun(draft, list, middle) > 0
                ? (middle + 1, handover, best)
                : (low, middle, schedule.Slots.ToArray());
        }

        schedule.Load(best);
        if (schedule.Tally.Excess > 0)
        {
            return null;
        }

        // Work that goes early keeps hired units waiting.
        if (instance.Hires.IsEmpty)
        {
            AdvanceFreeWork();
        }

        var built = draft with { Slots = schedule.Slots.ToArray() };
        if (instance.IsSerial)
        {
            return built with { Cost = schedule.Cost() };
        }

        // Placing one activity at a time sees neither hire nor every maximum lag.
        var whole = schedule.ToSchedule();
        return Checker.Check(instance.Project, whole).IsEmpty
            ? built with { Cost = instance.ValueOf(whole, Objective.Cost) }
            : null;
    }

    /// <summary>Places all work, and gives the most by which any is too early.</summary>
    private int Overrun(BufferedPlan draft, int[] list, int handover)
    {
        schedule.Clear();
        schedule.PlacePinned(j => draft.Slots[j].Mode);
        foreach (var j in list)
        {
            var (slot, finish) = (draft.Slots[j], handover - draft.Buffers[j]);
            if (instance.LatenessCost(j) is { IsFree: false, FreeUntil: var due })
            {
                finish = Math.Min(finish, Math.Max(slot.Finish, instance.Calendar.StartOf(due)));
            }

            schedule.RemoveIfPlaced(j);
            finish = schedule.LatestFinish(instance.Modes.Item(slot.Mode), finish);
            schedule.Place(j, schedule.LastFit(slot.Mode, finish));
            if (schedule[j].Start < -Project.MaxPeriod)
            {
                return Project.MaxPeriod;
            }
        }

        return schedule.Overrun();
    }

    private void AdvanceFreeWork()
    {
        bool IsFree(Slot slot) => instance.Holding.PerPeriod(instance.Modes.Item(slot.Mode).Cost) == 0;
        if (!schedule.Slots.ToArray().Any(IsFree))
        {
            return;
        }

        foreach (var j in ActivityList.Forwards(instance.Network, j => schedule[j].Start))
        {
            if (IsFree(schedule[j]))
            {
                schedule.MoveEarly(j);
            }
        }
    }
}
