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
    /// Moves any schedule as a whole, if it is free to shift. For cost it ends on the deadline, unless another place
    /// leaves more of the baseline as it was. With no deadline, for makespan, or if placed early, it starts at 0.
    /// </summary>
    public static Schedule Shift(Instance instance, Schedule schedule, SolveOptions options)
    {
        var earliest = -schedule.Start();
        if (!instance.IsFreeToShift || options.Objective == Objective.Makespan || instance.IsPlacedEarly)
        {
            return instance.HasDates || instance.HasCalendars ? schedule : schedule.Shifted(earliest);
        }

        var latest = Math.Max(earliest, (instance.Deadline ?? Project.MaxPeriod) - instance.FinishOf(schedule));
        var usual = instance.Deadline is null ? earliest : latest;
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
}
