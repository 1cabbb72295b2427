using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Advice;

/// <summary>Says what is proven of a result, and what is not.</summary>
internal static class Proofs
{
    /// <summary>The result must have a schedule.</summary>
    public static string Of(V1.SolveResult result, Instance instance, Timeline timeline)
    {
        var isDays = result.Schedule.CostsAreDays;
        return result switch
        {
            { Risk.Safety.Reached: true } =>
                "It is the cheapest schedule found that is safe enough. That is not proven.",
            { Risk.Safety: not null } => "It is the safest schedule found. A safer one may exist.",
            { Status: V1.SolveStatus.Optimal, Objective: V1.Objective.Makespan } => instance.Project.HasCosts
                ? "No schedule ends sooner. That it is the cheapest of those that end then is not proven."
                : "No schedule ends sooner.",
            { Status: V1.SolveStatus.Optimal } when isDays => "No schedule takes fewer days off.",
            { Status: V1.SolveStatus.Optimal } => MayEndSooner(result.Schedule, instance)
                ? "No schedule is cheaper. The finish is not proven: one as cheap may end sooner. The makespan " +
                    "objective looks for the earliest."
                : "No schedule is cheaper.",
            { LowerBound: 0 } => "It is valid, and not proven best.",
            { Objective: V1.Objective.Makespan } =>
                $"It is not proven best. No schedule ends before {timeline.Finish((long)result.LowerBound)}.",
            _ when isDays => $"It is not proven best. No schedule takes off less than {LeastDays(result):N0} in all.",
            _ => $"It is not proven best. No schedule costs less than {LeastCost(result):N2}.",
        };
    }

    /// <summary>The lower bound in whole cents. It is rounded down, so that it is still a bound.</summary>
    public static double LeastCost(V1.SolveResult result) => Math.Floor(result.LowerBound * 100) / 100;

    /// <summary>The lower bound on days taken off. Only whole days are taken, so it can be rounded up.</summary>
    public static double LeastDays(V1.SolveResult result) => Math.Ceiling(result.LowerBound - 1e-6);

    /// <summary>
    /// Whether an equally cheap schedule might end sooner. If time has no price, the order of the work on a resource
    /// changes the finish and not the cost.
    /// </summary>
    private static bool MayEndSooner(V1.Schedule schedule, Instance instance) =>
        instance is { UsesRenewables: true, Holding.Rate: 0 } &&
        instance.HandoverCost.RateAt(instance.Calendar.Worked(schedule.Finish) - 1) == 0;
}
