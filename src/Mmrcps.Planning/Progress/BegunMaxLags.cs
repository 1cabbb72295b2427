using System.Collections.Immutable;
using Mmrcps.Engine;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Planning.Progress;

/// <summary>
/// Restates the maximum lags that have an end in the past. They then count from that fixed time, and those that are
/// over or have been missed are dropped.
/// </summary>
internal static class BegunMaxLags
{
    /// <summary>The planned activities, with their maximum lags as they now stand.</summary>
    public static ImmutableArray<Activity> Restate(Status status)
    {
        if (status.Begun.Count == 0 || !status.Planned.HasMaxLags)
        {
            return status.Planned.Activities;
        }

        var activities = status.Planned.Activities.ToBuilder();
        foreach (var (j, activity) in status.Planned.Activities.Index())
        {
            var kept = new List<MaxLag>();
            foreach (var lag in activity.MaxLags)
            {
                var (theirs, ours) = (PastEnd(status, lag.Other, lag.FromFinish), PastEnd(status, j, lag.ToFinish));
                if (ours is null && !IsMissed(status, j, lag))
                {
                    kept.Add(lag with { Since = theirs });
                }
                else if (ours is { } time && theirs is null)
                {
                    activities[lag.Other] = NotBefore(activities[lag.Other], Arc.Of(lag), time);
                }
            }

            activities[j] = activities[j] with { MaxLags = [.. kept] };
        }

        return activities.DrainToImmutable();
    }

    /// <summary>
    /// Whether the time that a maximum lag allows ran out before activity <paramref name="j"/> met it.
    /// </summary>
    public static bool IsMissed(Status status, int j, MaxLag lag)
    {
        var (activity, today) = (status.Planned.Activities[j], status.Timeline.Today!.Value);
        var mode = activity.Modes.MinBy(mode => mode.Duration)!;
        var next = mode.Duration == 0 ? mode.Moments.NextWork(today)
            : activity.Modes.Min(one => one.Calendar.NextWork(today)) + (lag.ToFinish ? 1 : 0);
        return PastEnd(status, lag.Other, lag.FromFinish) is { } theirs &&
            (PastEnd(status, j, lag.ToFinish) ?? activity.PinnedStart ?? next) > lag.Latest(theirs);
    }

    private static int? PastEnd(Status status, int j, bool isFinish) =>
        status.Begun.GetValueOrDefault(j) is { } work ? (isFinish ? work.Finish : work.Start) : null;

    private static Activity NotBefore(Activity other, Arc arc, int ours)
    {
        var time = Math.Min(arc.Earliest(ours, ours), Project.MaxPeriod);
        return arc.ToFinish
            ? other with { EarliestFinish = Math.Max(other.EarliestFinish, time) }
            : other with { EarliestStart = Math.Max(other.EarliestStart, time) };
    }
}
