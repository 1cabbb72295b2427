using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Gives back the measures and overlaps that a schedule can do without. A search has no reason to if they are free, and
/// may not get round to it if they are not.
/// </summary>
internal static class NeedlessOffers
{
    /// <summary>
    /// Moves all the work as late as is free, and then brings it forward again, each activity in its present mode if
    /// that still fits. With holding cost, the outcome may be dearer. Null if no offer could be given back.
    /// </summary>
    public static Schedule? GiveBack(Instance instance, Schedule valid, SolveOptions options)
    {
        // The activity's present mode, if it has taken an offer that the baseline did not and that is no cheaper.
        int? Present(int j)
        {
            var isOffer = instance.Project.Activities[j].Modes[valid[j].Mode] is { Measure: not null } or { Lead: > 0 };
            var isAsInBaseline = !options.Baseline.IsEmpty && options.Baseline[j] == valid[j];
            if (!isOffer || isAsInBaseline || valid[j].Mode == instance.PresentMode(j) ||
                instance.Find(j, instance.PresentMode(j)) is not { } mode)
            {
                return null;
            }

            return instance.Modes.Item(mode).Cost <= instance.ModeAt(j, valid[j].Mode).Cost ? mode : null;
        }

        if (!Enumerable.Range(0, instance.Count).Any(j => Present(j) is not null))
        {
            return null;
        }

        var schedule = new PartialSchedule(instance);
        schedule.Load(Slot.AllOf(instance, valid)!);
        var (handover, hasGivenBack) = (LastFreeHandover(instance, valid, options.Objective), false);
        schedule.MoveAllLate(handover);
        foreach (var j in ActivityList.Forwards(instance.Network, j => schedule[j].Start))
        {
            if (Present(j) is { } mode && TryMode(schedule, j, mode, schedule.LastFreeFinish(j, handover)))
            {
                hasGivenBack = true;
            }
            else
            {
                schedule.MoveEarly(j);
            }
        }

        if (instance.Holding.Rate > 0)
        {
            schedule.MoveAllLate(Slot.FinishOf([.. schedule.Slots]));
        }

        return hasGivenBack ? schedule.ToSchedule() : null;
    }

    /// <summary>
    /// The last handover that is no worse. It is later than the present one only if a deadline or a due date allows
    /// that at no cost.
    /// </summary>
    private static int LastFreeHandover(Instance instance, Schedule valid, Objective objective) => Math.Max(
        instance.FinishOf(valid),
        objective == Objective.Cost && instance.Target is { } target
            ? Math.Min(target, instance.HandoverCost.LastFree(instance.Calendar))
            : 0);

    private static bool TryMode(PartialSchedule schedule, int j, int number, int until)
    {
        ref readonly var mode = ref schedule.Instance.Modes.Item(number);
        schedule.Remove(j);
        var slot = schedule.FirstFit(number, schedule.EarliestStart(mode));
        var fits = slot.Start < Project.Never && schedule.Allows(slot, until);
        schedule.Place(j, fits ? slot : schedule[j]);
        return fits;
    }
}
