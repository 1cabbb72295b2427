using Mmrcps.Engine.Instances;

namespace Mmrcps.Planning.Advice;

/// <summary>Says why a schedule takes none of the quicker ways that were on offer.</summary>
internal static class NoDecisions
{
    /// <summary>The reason, which is empty if no quicker way was on offer.</summary>
    public static string Why(SolvedPlan plan)
    {
        var (instance, result) = (plan.Instance, plan.Result);
        if (!Enumerable.Range(0, instance.Count).Any(j => HasQuickerWay(instance, j)))
        {
            return "";
        }

        var isProven = result.Status == V1.SolveStatus.Optimal;
        var paysForTime = result.Schedule.OverheadCost + result.Schedule.LatenessCost > 0 ||
            instance.Project.Due?.EarlyBonus > 0;
        return "None of the quicker ways on offer is taken. " + (result.Objective, instance.Deadline) switch
        {
            (V1.Objective.Makespan, _) => $"None {(isProven ? "brings" : "was found to bring")} the finish forward.",
            _ when paysForTime =>
                $"None {(isProven ? "saves" : "was found to save")} as much in overhead or damages as it costs.",
            (_, not null) => "The deadline is met without them.",
            _ when instance.HasTimeCosts && !result.Milestones.Any(milestone => milestone.Missed) =>
                "The due dates are met without them.",
            _ when result.Schedule.CostsAreDays => "There is no deadline to meet. Give one.",
            _ => "Finishing sooner gains nothing, since there is no deadline, overhead or damages. Give one of those.",
        };
    }

    private static bool HasQuickerWay(Instance instance, int j)
    {
        var present = instance.MeanLength(instance.ModeAt(j, instance.PresentMode(j)));
        return instance.Modes[j].ToArray().Any(mode => instance.MeanLength(mode) < present);
    }
}
