using Mmrcps.Engine;
using Mmrcps.Engine.Simulation;

namespace Mmrcps.Planning.Advice;

/// <summary>Each includes those before it.</summary>
internal enum AdviceDepth
{
    Milestones,
    Decisions,

    /// <summary>The figures that take further schedules.</summary>
    WhatIf,
}

/// <summary>Adds to a result what a planner acts on: decisions, milestones, what to shorten, and warnings.</summary>
internal static class Advisor
{
    /// <summary>So many drags are worked out even if time is up, for the longest activities.</summary>
    private const int LeastDrags = 10;

    /// <summary>Placing so many activities takes a few milliseconds, so that much is always done.</summary>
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
            result.Decisions.Count > 0 && whatIf.DoingNothing() is { } idle ? Compare(plan, idle) : null;
        result.WhyNoDecisions = decisions.Count == 0 ? NoDecisions.Why(plan) : "";
        int[] path = [.. whatIf.DrivingPath.Where(plan.IsUnfinished)];
        result.DrivingPath.AddRange(path.Select(j => plan.Row(j).ActivityId));
        result.LogicWarnings.AddRange(LogicWarnings.Of(plan, path));
        AddDrags(plan, whatIf, path, isTimeUp, cancellation);
    }

    private static V1.Inaction Compare(SolvedPlan plan, Schedule idle)
    {
        var (project, schedule) = (plan.Instance.Project, plan.Result.Schedule);
        var (finish, cost) = (idle.Finish(project), Pricing.Of(project, idle).Total);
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
    /// Work that is off a driving path cannot bring the finish forward alone, so one such path has all that can.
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
