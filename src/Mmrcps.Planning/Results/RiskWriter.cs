using Mmrcps.Engine;
using Mmrcps.Engine.Simulation;
using Mmrcps.Engine.Solving;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Results;

/// <summary>Turns a plan's runs into the contract's risk, and into notes on it.</summary>
internal sealed class RiskWriter(Project project, Timeline timeline, RiskProfile risk)
{
    /// <summary>
    /// A plan that is safer than was asked for by this much has probably paid for more than it needs.
    /// </summary>
    private const double FarAbove = 0.03;

    private const int MostFinishes = 200;

    public V1.Risk Write()
    {
        var message = WriteFigures();
        if (risk.MaxLagBreakChance is { } chance)
        {
            message.MaxLagBreakProbability = chance;
        }

        return message;
    }

    public V1.Safety Write(Safety safety, double value)
    {
        var message = new V1.Safety
        {
            Confidence = safety.Confidence,
            Reached = safety.IsReached,
            Cost = Math.Max(0, value - safety.Curve.Select(plan => plan.Value).DefaultIfEmpty(value).Min()),
            Curve = { safety.Curve.Select(WritePoint) },
        };
        if (!safety.IsReached && WorkableDeadline(safety) is { } deadline)
        {
            (message.WorkableDeadline, message.WorkableDeadlineDate) = (deadline, timeline.LastDate(deadline));
        }

        return message;
    }

    public IEnumerable<string> Remarks(Safety? safety = null)
    {
        if (safety is { IsReached: false })
        {
            var advice = WorkableDeadline(safety) is { } deadline
                ? $" It would do for a deadline of {timeline.Finish(deadline)}."
                : "";
            yield return $"No schedule was found that is sure to meet the deadline {safety.Confidence:0.#%} of the " +
                $"time. This is the safest, at {risk.Chance:0.#%}.{advice}";
        }

        if (safety is { IsReached: true, WasCutShort: true } &&
            risk.Chance - risk.Margin > safety.Confidence + FarAbove)
        {
            yield return $"Time ran out with this plan at {risk.Chance:0.#%}, well above the " +
                $"{safety.Confidence:0.#%} " +
                "asked for. A longer time limit may find a cheaper one that is still safe enough.";
        }

        if (risk.Runs - risk.Costs.Length is > 0 and var unfinished)
        {
            yield return $"In {unfinished:N0} of {risk.Runs:N0} runs some work never finds the capacity that it " +
                "needs. They count as late, and have no finish or cost.";
        }

        var hasRanges = project.Activities.Any(activity =>
            activity.Modes.Any(mode => mode.Uncertainty is { } range && range != Uncertainty.None));
        if (!hasRanges && project.Events.IsEmpty && !project.Activities.All(activity => activity.IsFinished))
        {
            yield return "The project states no uncertainty, so every run is the same. Give it a range, such as " +
                "from 0.9 to 1.3 times each duration.";
        }
        else if (hasRanges && project.Correlation == 0)
        {
            yield return "Durations were drawn independently, which understates risk, since real delays share " +
                "causes. To allow for that, give the uncertainty a correlation, such as 0.3.";
        }
    }

    private V1.Risk WriteFigures() => new()
    {
        OnTimeProbability = risk.Chance,
        MarginOfError = risk.Margin,
        Target = risk.Target,
        TargetDate = timeline.LastDate(risk.Target),
        Runs = risk.Runs,
        Percentiles = { WritePercentiles() },
        Finishes = { WriteFinishes() },
        Drivers =
        {
            risk.Drivers.Select(driver => new V1.RiskDriver
            {
                ActivityId = driver.Activity is { } j ? project.Activities[j].Id : "",
                EventId = driver.Event is { } e ? project.Events[e].Id : "",
                Share = driver.Share,
                MeanOverrun = driver.MeanOverrun,
            }),
        },
        Correlation = project.Correlation,
        MeanCost = risk.Costs.DefaultIfEmpty().Average(),
    };

    /// <summary>
    /// A deadline that would give the confidence. It adds four standard errors, so that a solve for that deadline
    /// passes too.
    /// </summary>
    private int? WorkableDeadline(Safety safety)
    {
        var error = Math.Sqrt(safety.Confidence * (1 - safety.Confidence) / risk.Runs);
        var finish = risk.FinishAt(Math.Min(1, safety.Confidence + (4 * error)));
        return finish == Project.Never ? null : Math.Max(finish, risk.Target + 1);
    }

    private IEnumerable<V1.Percentile> WritePercentiles() =>
        from percent in (int[])[50, 80, 95]
        let finish = risk.FinishAt(percent / 100.0)
        where finish != Project.Never
        select new V1.Percentile
        {
            Percent = percent,
            Finish = finish,
            FinishDate = timeline.LastDate(finish),
            TotalCost = risk.CostAt(percent / 100.0)!.Value,
        };

    private IEnumerable<V1.FinishChance> WriteFinishes()
    {
        var ended = risk.Finishes[..risk.Costs.Length];
        var times = ended.Distinct().ToList();
        var some = times.Count <= MostFinishes ? times : Enumerable.Range(0, MostFinishes)
            .Select(i => times[(int)((long)i * (times.Count - 1) / (MostFinishes - 1))]);
        return some.Select(finish => new V1.FinishChance
        {
            Finish = finish,
            FinishDate = timeline.LastDate(finish),
            Probability = risk.ChanceBy(finish),
        });
    }

    private V1.ConfidencePoint WritePoint(MeasuredPlan plan) => new()
    {
        OnTimeProbability = plan.Chance,
        TotalCost = plan.Value - project.GreatestBonus,
        Finish = plan.Schedule.Finish(project),
        FinishDate = timeline.LastDate(plan.Schedule.Finish(project)),
    };
}
