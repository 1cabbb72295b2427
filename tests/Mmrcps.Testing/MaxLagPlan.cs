using Mmrcps.Engine;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Testing;

internal static class MaxLagPlan
{
    /// <summary>
    /// A project in which some links may be no longer than they are when a valid schedule's work goes as late as it
    /// can. So it has a schedule that is as good as that one, which itself breaks many of them.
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

    public static Schedule Late(Project project, Schedule valid)
    {
        var instance = new Instance(project);
        var moved = new PartialSchedule(instance);
        moved.Load(Slot.AllOf(instance, valid)!);
        moved.MoveAllLate(valid.Finish(project));
        return Slot.ToSchedule(instance, [.. Enumerable.Range(0, instance.Count).Select(j => moved[j])]);
    }
}
