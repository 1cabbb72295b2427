using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Moves the activities that have a placement of their own later. Nothing passes the handover or its own due date, so
/// that costs nothing.
/// </summary>
internal static class OwnPlacement
{
    public static Schedule Of(Instance instance, Schedule valid)
    {
        var activities = instance.Project.Activities;
        if (activities.All(activity => activity.Placement == ActivityPlacement.Usual))
        {
            return valid;
        }

        var (schedule, slots) = (new PartialSchedule(instance), Slot.AllOf(instance, valid)!);
        var (handover, isPushed) = (Slot.FinishOf(slots), Pushed(instance));
        schedule.Load(slots);
        MoveLate(j => isPushed[j]);
        foreach (var j in ActivityList.Forwards(instance.Network, j => schedule[j].Start))
        {
            if (isPushed[j] && activities[j].Placement != ActivityPlacement.Latest)
            {
                schedule.MoveEarly(j, from: slots[j].Start);
            }
        }

        MoveLate(j => activities[j].Placement == ActivityPlacement.Late);
        return schedule.ToSchedule();

        void MoveLate(Func<int, bool> moves)
        {
            foreach (var j in ActivityList.Backwards(instance.Network, j => schedule[j].Finish).Where(moves))
            {
                schedule.MoveLate(j, Math.Clamp(activities[j].Due?.Period ?? handover, schedule[j].Finish, handover));
            }
        }
    }

    /// <summary>By activity, whether it goes as late as it can whatever follows, or follows one that does.</summary>
    private static bool[] Pushed(Instance instance)
    {
        var isPushed = new bool[instance.Count];
        foreach (var j in instance.Network.Order)
        {
            var activity = instance.Project.Activities[j];
            isPushed[j] = activity.Placement == ActivityPlacement.Latest ||
                (activity.ActualStart is null && activity.Links.Any(link => isPushed[link.Predecessor]));
        }

        return isPushed;
    }
}
