using Mmrcps.Engine;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Testing;

internal static class MaxLagPlan
{
    /// <summary>
    /// Gives some links a maximum lag: the gap that they have when a valid schedule's work goes as late as it can. So
    /// the project has a schedule as good as the given one, though the given one breaks many of the lags.
    /// </summary>
    public static Project Of(Project project, Schedule valid, int every)
    {
        var late = Late(project, valid);
        var instance = new Instance(project);
        MaxLag Gap(int i, int j) =>
            new(i, default, project.Calendar.WorkedWithin(instance.FinishOf(late, i), late[j].Start))
            {
                Calendar = project.Calendar,
            };
        return project with
        {
            Activities = [.. project.Activities.Select((activity, j) => j % every > 0 ? activity : activity with
            {
                MaxLags = [.. activity.Links.Where(link => link.IsPlain).Take(1).Select(on => Gap(on.Predecessor, j))],
            })],
        };
    }

    /// <summary>A valid schedule with all its work as late as it can be, and the same finish.</summary>
    public static Schedule Late(Project project, Schedule valid)
    {
        var instance = new Instance(project);
        var moved = new PartialSchedule(instance);
        moved.Load(Slot.AllOf(instance, valid)!);
        moved.MoveAllLate(valid.Finish(project));
        return Slot.ToSchedule(instance, [.. Enumerable.Range(0, instance.Count).Select(j => moved[j])]);
    }
}
