using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// Turns each maximum lag into dates: a latest time for one end, and an earliest for the other. Every method can then
/// solve the project. Hire is left out.
/// </summary>
internal static class MaxLagDates
{
    /// <summary>
    /// The dates that the maximum lags imply, as when one is tied to pinned work. Every valid schedule keeps these
    /// dates, so a bound for the dated project holds for the real one.
    /// </summary>
    public static Instance Implied(Reduction reduction, Instance instance) =>
        instance is { MaxLags: not null, HasDates: true }
            ? Dated(instance, (_, lag) =>
                (reduction.EarliestEnd(lag.Other, lag.FromFinish), LatestFor(reduction, lag)))
            : instance.WithProjectNarrowed().WithoutHireOrMaxLags();

    /// <summary>
    /// Dates that suit a schedule. Keeping the dates keeps the maximum lags, but rules some valid schedules out, so
    /// bounds and proofs do not carry over.
    /// </summary>
    /// <param name="reduction">Gives the times that each end can have.</param>
    /// <param name="instance">It has the maximum lags.</param>
    /// <param name="near">
    /// The schedule to suit. It may break maximum lags. Where it keeps one, it keeps the dates for that one too.
    /// </param>
    /// <param name="share">
    /// Where an activity's latest time goes. At 0 it is where the schedule has the activity's end, and at 1 it is as
    /// late as the other activity's end in the schedule allows.
    /// </param>
    public static Instance Near(Reduction reduction, Instance instance, Schedule near, double share)
    {
        // A late schedule is drawn towards the earliest times, just far enough to end by the deadline.
        var (finish, soonest) = (instance.FinishOf(near), reduction.EarliestHandover);
        var kept = instance.Deadline is { } deadline && finish > Math.Max(deadline, soonest)
            ? (deadline - soonest) / (double)(finish - soonest)
            : 1;
        return Dated(instance, (j, lag) =>
        {
            var ours = lag.Calendar.Worked(EndOf(j, lag.ToFinish)) - lag.Lag;
            var theirs = lag.Calendar.Worked(EndOf(lag.Other, lag.FromFinish));
            var between = lag.Calendar.EndOf(ours + (int)(share * ((long)theirs - ours)));
            var time = Math.Clamp(between, 0, LatestFor(reduction, lag));
            return (time, time);
        });

        int EndOf(int j, bool isFinish) => (int)double.Lerp(
            reduction.EarliestEnd(j, isFinish), isFinish ? instance.FinishOf(near, j) : near[j].Start, kept);
    }

    private static int EarliestEnd(this Reduction reduction, int j, bool isFinish) =>
        isFinish ? reduction.EarliestFinish[j] : reduction.EarliestStart[j];

    /// <summary>A time by which the other activity's end is sure to have come.</summary>
    private static int LatestFor(Reduction reduction, MaxLag lag) =>
        !lag.FromFinish && reduction.Instance.Project.Activities[lag.Other].PinnedStart is { } start
            ? start
            : reduction.LatestFinish[lag.Other];

    /// <summary>
    /// Replaces each maximum lag with two dates. The other activity's end may come no sooner than the first time, and
    /// the lag counts from the second.
    /// </summary>
    private static Instance Dated(Instance instance, Func<int, MaxLag, (int Earliest, int Since)> timesOf)
    {
        var project = instance.WithProjectNarrowed().WithoutHireOrMaxLags().Project;
        var activities = project.Activities.ToBuilder();
        foreach (var (j, activity) in instance.Project.Activities.Index())
        {
            foreach (var lag in activity.MaxLags.Where(lag => lag.Since is null))
            {
                var (earliest, since) = timesOf(j, lag);
                activities[j] = activities[j] with { MaxLags = activities[j].MaxLags.Add(lag with { Since = since }) };
                var other = activities[lag.Other];
                activities[lag.Other] = lag.FromFinish
                    ? other with { EarliestFinish = Math.Max(other.EarliestFinish, earliest) }
                    : other with { EarliestStart = Math.Max(other.EarliestStart, earliest) };
            }
        }

        return new(project with { Activities = activities.DrainToImmutable() });
    }
}
