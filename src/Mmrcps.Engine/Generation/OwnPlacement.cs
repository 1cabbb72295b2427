using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>Moves the activities that have a placement of their own later, where that costs nothing.</summary>
internal static class OwnPlacement
{
    public static bool IsAskedFor(Project project) =>
        project.Activities.Any(activity => activity.Placement != ActivityPlacement.Usual);

    public static Schedule Of(Instance instance, Schedule valid)
    {
        var waited = WaitForWork(instance, valid);
        var isFree = Checker.Check(instance.Project, waited).IsEmpty &&
            !Tolerance.IsBelow(instance.ValueOf(valid, Objective.Cost), instance.ValueOf(waited, Objective.Cost));
        return UseFreeFloat(instance, isFree ? waited : valid);
    }

    private static int StartOfWork(Calendar calendar, int time) => calendar.StartOf(calendar.Worked(time));

    /// <summary>Each start milestone waits for its calendar, and the work that follows it waits too.</summary>
    private static Schedule WaitForWork(Instance instance, Schedule valid)
    {
        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        schedule.Load(slots);
        foreach (var j in ActivityList.Forwards(instance.Network, j => slots[j].Start))
        {
            var start = Math.Max(slots[j].Start, schedule.EarliestStart(instance.Modes.Item(slots[j].Mode)));
            if (instance.Project.Activities[j] is { Placement: ActivityPlacement.StartOfWork, PinnedStart: null })
            {
                start = StartOfWork(valid.ModeOf(instance.Project, j).Calendar, start);
            }

            if (start > slots[j].Start)
            {
                schedule.Remove(j);
                schedule.Place(j, schedule.FirstFit(slots[j].Mode, start));
            }
        }

        return schedule.ToSchedule();
    }

    private static Schedule UseFreeFloat(Instance instance, Schedule valid)
    {
        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        var handover = Slot.FinishOf(slots);
        schedule.Load(slots);
        foreach (var j in ActivityList.Backwards(instance.Network, j => slots[j].Finish))
        {
            var (activity, slot) = (instance.Project.Activities[j], slots[j]);
            var wanted = activity.Placement switch
            {
                ActivityPlacement.Late => Math.Min(handover, activity.Due?.Period ?? handover),
                ActivityPlacement.StartOfWork when slot.Length == 0 && instance.LatenessCost(j).IsFree =>
                    Math.Min(handover, StartOfWork(valid.ModeOf(instance.Project, j).Calendar, slot.Start)),
                _ => slot.Finish,
            };
            if (wanted > slot.Finish)
            {
                schedule.Remove(j);
                schedule.Place(
                    j, schedule.LastFit(slot.Mode, schedule.LatestFinish(instance.Modes.Item(slot.Mode), wanted)));
            }
        }

        return schedule.ToSchedule();
    }
}
