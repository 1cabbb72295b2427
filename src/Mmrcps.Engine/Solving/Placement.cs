using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Replanning;

namespace Mmrcps.Engine.Solving;

/// <summary>Decides where in time a schedule goes when its cost does not say.</summary>
internal static class Placement
{
    /// <summary>The schedule must be valid.</summary>
    public static Schedule Of(Instance instance, Schedule schedule, SolveOptions options) => instance.IsPlacedEarly
        ? EarlyPlacement.Of(instance, Shift(instance, schedule, options))
        : Shift(instance, schedule, options);

    /// <summary>
    /// Moves any schedule as a whole, unless dates or calendars tie it down. For makespan, or if placed early, it
    /// starts at 0. Otherwise it ends on the deadline, or starts at 0 if there is none or time has a price, unless
    /// another place that costs the same leaves more of the baseline as it was.
    /// </summary>
    public static Schedule Shift(Instance instance, Schedule schedule, SolveOptions options)
    {
        if (instance.HasDates || instance.HasCalendars)
        {
            return schedule;
        }

        var earliest = -schedule.Start();
        if (options.Objective == Objective.Makespan || instance.IsPlacedEarly)
        {
            return schedule.Shifted(earliest);
        }

        var latest = Math.Max(earliest, LatestFreeShift(instance, schedule));
        var usual = instance.Deadline is null || instance.HasTimeCosts ? earliest : latest;
        return schedule.Shifted(Baseline.NearestShift(options.Baseline, schedule, earliest, latest, usual));
    }

    /// <summary>When a valid schedule would finish if it were placed early.</summary>
    public static int EarlyFinish(Instance instance, Schedule schedule)
    {
        // Where all the work is held and nothing ties it down, only starting sooner is free.
        schedule = Shift(instance, schedule, new() { Objective = Objective.Makespan });
        var isPacked = instance is { IsFreeToShift: true, Holding.Rate: > 0 };
        return instance.FinishOf(isPacked ? schedule : EarlyPlacement.Of(instance, schedule));
    }

    /// <summary>The greatest shift that meets the deadline, and at which no finish costs anything.</summary>
    private static int LatestFreeShift(Instance instance, Schedule schedule)
    {
        var end = Math.Min(instance.Deadline ?? Project.MaxPeriod, instance.HandoverCost.FreeUntil);
        var latest = end - instance.FinishOf(schedule);
        for (var j = 0; j < instance.Count && instance.HasDueDates; j++)
        {
            latest = Math.Min(latest, instance.LatenessCost(j).FreeUntil - schedule.FinishOf(instance.Project, j));
        }

        return latest;
    }
}
