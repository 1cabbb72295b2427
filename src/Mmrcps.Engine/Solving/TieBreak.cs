using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// A second, shorter solve among the schedules that are as good as a solve's result: for the cheapest of the shortest,
/// or for the shortest of the cheapest where a project is placed early and its timing costs nothing.
/// </summary>
internal static class TieBreak
{
    /// <summary>
    /// The second solve's share of a time limit, and of the usual effort. Levelling shortens a large schedule quickly.
    /// </summary>
    public static double Share(Instance instance, SolveOptions options) =>
        options.Objective == Objective.Cost && instance.Count > Tuning.LargestSmallProject ? 0.1 : 0.25;

    public static bool IsNeeded(Instance instance, SolveOptions options) => !options.SkipsTieBreak &&
        (options.Objective == Objective.Makespan
            ? instance.Project.HasCosts
            : instance is { IsPlacedEarly: true, UsesRenewables: true, Holding.Rate: 0, HandoverCost.IsFree: true } &&
                instance.Hires.IsEmpty);

    /// <summary>The result, with the preferred schedule.</summary>
    public static SolveResult Run(
        Instance instance, SolveOptions options, SolveResult result, Func<Instance, SolveOptions, SolveResult> solve)
    {
        var (first, isShortest) = (result.Schedule!, options.Objective == Objective.Makespan);
        var other = isShortest ? Objective.Cost : Objective.Makespan;
        var second = solve(
            isShortest ? new(instance.Project with { Deadline = instance.FinishOf(first) }) : AsCheap(instance, first),
            options with
            {
                Objective = other,
                WarmStart = first,
                SkipsRules = true,
                TargetGap = 0,
                Effort = options.Effort * Share(instance, options),
            });
        if (second.Schedule is not { } schedule ||
            !Tolerance.IsBelow(second.Value!.Value, other.ValueOf(instance.Project, first)))
        {
            return result;
        }

        schedule = Placement.Shift(instance, schedule, options);
        return Tolerance.IsBelow(result.Value!.Value, options.Objective.ValueOf(instance.Project, schedule))
            ? result
            : result.With(schedule, instance, options.Objective) with
            {
                Method = second.Method == MethodName.Baseline ? result.Method : second.Method,
                Rule = second.Method == MethodName.Baseline ? result.Rule : null,
            };
    }

    /// <summary>The modes and the finishes that cost no more than a schedule's own.</summary>
    private static Instance AsCheap(Instance instance, Schedule schedule)
    {
        return instance.WithoutTimeCosts() with
        {
            Windows = [.. instance.Windows.Select(InTime)],
            Modes = instance.Modes.Where(IsAsCheap),
        };

        Window InTime(Window window, int j) => instance.LatenessCost(j) is { IsFree: false } cost
            ? window.Until(Math.Max(cost.LastFree(instance.Calendar), instance.FinishOf(schedule, j)))
            : window;

        bool IsAsCheap(CompiledMode mode)
        {
            var own = instance.ModeAt(mode.Activity, schedule[mode.Activity].Mode);
            return mode.Cost <= own.Cost && instance.Selectors.CanStandIn(mode, own);
        }
    }
}
