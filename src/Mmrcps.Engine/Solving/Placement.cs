using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Replanning;

namespace Mmrcps.Engine.Solving;

/// <summary>Decides where in time a schedule goes when it is free to shift.</summary>
internal static class Placement
{
    /// <summary>
    /// A cost schedule ends on the deadline, unless another place leaves more of the baseline as it was.
    /// With no deadline, or for makespan, it starts at 0.
    /// </summary>
    public static Schedule Of(Instance instance, Schedule schedule, SolveOptions options)
    {
        if (!instance.IsFreeToShift)
        {
            return schedule;
        }

        var earliest = -schedule.Start();
        if (options.Objective == Objective.Makespan)
        {
            return schedule.Shifted(earliest);
        }

        var latest = Math.Max(earliest, (instance.Deadline ?? Project.MaxPeriod) - instance.FinishOf(schedule));
        var usual = instance.Deadline is null ? earliest : latest;
        return schedule.Shifted(Baseline.NearestShift(options.Baseline, schedule, earliest, latest, usual));
    }
}
