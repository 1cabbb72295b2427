using Mmrcps.Planning.Results;
using Mmrcps.Reports.Curves;
using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;
using static Mmrcps.Reports.Html.HtmlTable;

namespace Mmrcps.Reports.Html;

/// <summary>The part of the report that says how the plan fares when durations vary.</summary>
internal static class RiskSection
{
    public static void Write(Markup html, ReportCharts charts, PlanLayout plan, Risk risk)
    {
        var times = plan.Times;
        var draws = risk.Correlation > 0
            ? $"Durations are drawn with a correlation of {Captions.Number(risk.Correlation)}."
            : $"{(plan.Project.RiskEvents.Count > 0 ? "Delays" : "Durations")} are drawn independently, which " +
                "understates the risk.";
        html.Add($"<h2>When it may finish</h2>\n<p class='note'>{Captions.Chance(risk.OnTimeProbability)} of ");
        html.Add($"{Captions.Number(risk.Runs)} runs finish by {times.Finish(risk.Target)}, give or take ");
        var margin = RiskFigures.Margin(risk);
        html.Add($"{Captions.Number(margin)} {(margin == 1 ? "point" : "points")}. {draws}</p>\n");
        if (risk.HasMaxLagBreakProbability)
        {
            html.Add($"<p class='note'>{Captions.Chance(risk.MaxLagBreakProbability)} of the runs break a maximum ");
            html.Add($"lag. Such a run goes on, and nothing is added to its cost.</p>\n");
        }

        if (risk.Finishes.Count > 0)
        {
            charts.Write(layout => new FinishChart(layout, risk));
        }

        html.Add($"<div class='pair'>\n");
        Percentiles(times, risk).Write(html);
        Drivers(plan, risk).Write(html);
        html.Add($"</div>\n");
        if (risk.Safety is { } safety)
        {
            html.Add($"<h2>Cost against confidence</h2>\n<p class='note'>{Outcome(times, safety)}</p>\n");
            charts.Write(layout => new ConfidenceChart(layout, risk));
        }
    }

    private static HtmlTable Percentiles(ProjectTimes times, Risk risk)
    {
        var table = new HtmlTable("", ("Chance", Words), ("Finish by", Figure), ("Cost at most", Figure));
        foreach (var point in risk.Percentiles)
        {
            table.Add([$"P{point.Percent}", times.Finish(point.Finish),
                point.TotalCost == 0 || times.CostsAreDays ? "" : Captions.Money(point.TotalCost)]);
        }

        return table;
    }

    private static HtmlTable Drivers(PlanLayout plan, Risk risk)
    {
        var heading = RiskFigures.HasLateRuns(risk) ? "Drives a late finish" : "Drives a finish behind plan";
        var table = new HtmlTable("", (heading, Name), ("How often", Figure), ("Overrun", Figure));
        var names = plan.Activities.ToDictionary(row => row.Id, row => row.Name);
        var events = plan.Project.RiskEvents.ToDictionary(one => one.Id, one => one.Name is "" ? one.Id : one.Name);
        var timeline = plan.Times.Timeline;
        foreach (var driver in risk.Drivers)
        {
            var overrun = Captions.Number(RiskFigures.Overrun(driver, plan.Times));
            var name = driver.EventId is ""
                ? names.GetValueOrDefault(driver.ActivityId, driver.ActivityId)
                : $"{events.GetValueOrDefault(driver.EventId, driver.EventId)} (event)";
            table.Add([name, Captions.Chance(driver.Share),
                $"{overrun} {(timeline.HasDates ? "day" : "period")}{(overrun is "1" ? "" : "s")}"]);
        }

        return table;
    }

    private static string Outcome(ProjectTimes times, Safety safety)
    {
        var asked = Captions.Chance(safety.Confidence);
        var price = Cents.IsZero(safety.Cost) ? "costs no more than the cheapest plan"
            : times.CostsAreDays ? $"takes {safety.Cost:N0} more days off the work"
            : $"costs {Captions.Money(safety.Cost)} more than the cheapest plan";
        var remedy =
            safety.HasWorkableDeadline ? $" A deadline of {times.Finish(safety.WorkableDeadline)} would do." : "";
        return safety.Reached
            ? $"Being {asked} sure {price}."
            : $"No plan was found that is {asked} sure. This is the safest, and {price}.{remedy}";
    }
}
