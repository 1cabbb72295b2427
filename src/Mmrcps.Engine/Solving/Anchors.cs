using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Turns each maximum lag into two dates that together imply it: a latest time for one end, and an earliest for the
/// other. Every method can then solve the project, though it has fewer schedules than it had.
/// </summary>
internal static class Anchors
{
    /// <summary>The project with dates that suit a schedule, and with no hire.</summary>
    /// <param name="instance">It has the maximum lags.</param>
    /// <param name="near">It may break them. Those that it keeps, it keeps the dates of too.</param>
    /// <param name="share">
    /// Where the latest time goes: at 0 it is where the schedule has our end, and at 1 as late as the other's allows.
    /// </param>
    public static Project Of(Instance instance, Schedule near, double share)
    {
        var project = instance.Relaxed().Project with { Deadline = instance.Deadline };
        var activities = project.Activities.ToBuilder();
        foreach (var (j, activity) in instance.Project.Activities.Index())
        {
            foreach (var lag in activity.MaxLags.Where(lag => lag.Since is null))
            {
                var ours = lag.Calendar.Worked(EndOf(j, lag.ToFinish)) - lag.Lag;
                var theirs = lag.Calendar.Worked(EndOf(lag.Other, lag.FromFinish));
                var between = lag.Calendar.EndOf(ours + (int)(share * ((long)theirs - ours)));
                var time = Math.Clamp(between, 0, Project.MaxPeriod);
                activities[j] = activities[j] with { MaxLags = activities[j].MaxLags.Add(lag with { Since = time }) };
                var other = activities[lag.Other];
                activities[lag.Other] = lag.FromFinish
                    ? other with { EarliestFinish = Math.Max(other.EarliestFinish, time) }
                    : other with { EarliestStart = Math.Max(other.EarliestStart, time) };
            }
        }

        return project with { Activities = activities.DrainToImmutable() };

        int EndOf(int j, bool isFinish) => isFinish ? instance.FinishOf(near, j) : near[j].Start;
    }
}
