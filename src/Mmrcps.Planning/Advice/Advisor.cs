using Mmrcps.Engine;
using Mmrcps.Engine.Simulation;

namespace Mmrcps.Planning.Advice;

/// <summary>How much advice a result gets. Each level includes those before it.</summary>
internal enum AdviceDepth
{
    Milestones,
    Decisions,

    /// <summary>
    /// The figures that need the project to be rescheduled, such as each decision's worth and the drags.
    /// </summary>
    WhatIf,
}

/// <summary>Adds to a result what a planner acts on: decisions, milestones, what to shorten, and warnings.</summary>
internal static class Advisor
{
    /// <summary>The drags of this many of the longest activities are worked out even if time is up.</summary>
    private const int LeastDrags = 10;

    /// <summary>Placing this many activities takes a few milliseconds, so a small project gets all its drags.</summary>
    private const int SlightWork = 20_000;

    /// <param name="plan">Its result is added to.</param>
    /// <param name="depth">How much to work out.</param>
    /// <param name="isTimeUp">Cuts the drags short.</param>
    /// <param name="cancellation">Stops it with an exception.</param>
    public static void Add(SolvedPlan plan, AdviceDepth depth, Func<bool>? isTimeUp, CancellationToken cancellation)
    {
        var (result, decisions) = (plan.Result, depth == AdviceDepth.Milestones ? [] : Decisions.Of(plan));
        result.Decisions.AddRange(decisions.Select(decision => decision.Message).Concat(HireDecisions.Of(plan))
            .OrderByDescending(decision => decision.ExtraCost));
        result.Milestones.AddRange(Milestones.Of(plan));
        if (depth != AdviceDepth.WhatIf)
        {
            return;
        }

        var whatIf = new WhatIf(plan.Instance, plan.Schedule);
        foreach (var (message, members) in decisions.Take(whatIf.Questions))
        {
            cancellation.ThrowIfCancellationRequested();
            if (whatIf.LossWithout(members) is { } periods)
            {
                message.PeriodsLost = periods;
            }
        }

        result.DoingNothing =
            result.Decisions.Count > 0 && whatIf.DoingNothing() is { } unchanged ? Compare(plan, unchanged) : null;
        result.WhyNoDecisions = decisions.Count == 0 ? NoDecisions.Why(plan) : "";
        int[] path = [.. whatIf.DrivingPath.Where(plan.IsUnfinished)];
        result.DrivingPath.AddRange(path.Select(j => plan.Row(j).ActivityId));
        result.LogicWarnings.AddRange(LogicWarnings.Of(plan, path));
        AddDrags(plan, whatIf, path, isTimeUp, cancellation);
    }

    private static V1.Inaction Compare(SolvedPlan plan, Schedule unchanged)
    {
        var (project, schedule) = (plan.Instance.Project, plan.Result.Schedule);
        var (finish, cost) = (unchanged.Finish(project), Pricing.Of(project, unchanged).Total);
        return new()
        {
            Finish = finish,
            FinishDate = plan.Timeline.LastDate(finish),
            TotalCost = cost,
            PeriodsLater = project.Calendar.WorkedWithin(schedule.Finish, finish),
            ExtraCost = schedule.TotalCost - cost,
        };
    }

    /// <summary>
    /// Only work on the driving path can bring the finish forward by itself, so no other work has any drag.
    /// </summary>
    private static void AddDrags(
        SolvedPlan plan, WhatIf whatIf, int[] path, Func<bool>? isTimeUp, CancellationToken cancellation)
    {
        int DurationOf(int j) => plan.Instance.ModeAt(j, plan.Schedule[j].Mode).Duration;
        var longest = path.Where(j => DurationOf(j) > 0).OrderByDescending(DurationOf).Take(whatIf.Questions).ToList();
        var least = Math.Max(LeastDrags, SlightWork / plan.Instance.Count);
        var drags = whatIf.Drags(longest.TakeWhile((_, i) => i < least || isTimeUp?.Invoke() != true), cancellation)
            .ToList();
        plan.Result.Drags.AddRange(drags.Where(drag => drag.Periods > 0).OrderByDescending(drag => drag.Periods)
            .Select(drag => new V1.Drag { ActivityId = plan.Row(drag.Activity).ActivityId, Periods = drag.Periods }));
        if (drags.Count < longest.Count)
        {
            plan.Result.Notes.Add(
                $"Time ran out, so what to shorten is worked out only for the {drags.Count:N0} longest activities " +
                "that decide the finish.");
        }
    }
}
