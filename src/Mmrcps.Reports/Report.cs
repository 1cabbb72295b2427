using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Html;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports;

/// <summary>
/// A result as a document to send on: one file, with no scripts, that loads nothing. Without a replan's baseline, the
/// earlier plan is worked out from the result's moves.
/// </summary>
internal static class Report
{
    private const int PageWidth = 860;
    private const int PhoneWidth = 360;
    private const int MostRowsForPhone = 400;

    /// <summary>Writes the Gantt chart as an SVG file.</summary>
    public static void WriteSvg(
        Project project, SolveResult result, Stream stream, Schedule? baseline = null,
        CancellationToken cancel = default)
    {
        var plan = Layout(project, result, baseline, Chart.DefaultWidth, cancel);
        var summary = result.Schedule is not { } schedule ? result.Cause?.Message ?? "" : Captions.Dotted(
            plan.Times.Of(schedule).ToString(),
            schedule.TotalCost == 0 || schedule.CostsAreDays ? "" : $"total cost {Captions.Money(schedule.TotalCost)}",
            result.Risk is { } risk ? $"{Captions.Chance(risk.OnTimeProbability)} chance of being on time" : "");
        new GanttChart(plan) { Caption = Captions.Dotted(Captions.Status(result), summary) }.WriteSvg(stream);
    }

    /// <summary>Writes the whole report as an HTML file.</summary>
    public static void WriteHtml(
        Project project, SolveResult result, Stream stream, Schedule? baseline = null,
        CancellationToken cancel = default)
    {
        var plan = Layout(project, result, baseline, PageWidth, cancel);
        var phone = plan.Rows.Count > MostRowsForPhone ? null : Layout(project, result, baseline, PhoneWidth, cancel);
        Markup.ToStream(stream, html =>
        {
            var charts = new ReportCharts(html, plan, phone);
            WriteHead(html, Captions.Title(project));
            var brief = result.Schedule is null ? null : new Brief(project, result, plan.Times);
            ReportSummary.Write(html, plan, result, brief);
            if (brief is not null)
            {
                BriefSection.WriteInFull(html, plan, brief, result);
            }

            charts.WriteGantt();
            if (result.Schedule is { } schedule)
            {
                WriteDetails(html, charts, plan, schedule, result.Risk);
            }

            ReportSummary.WriteFurtherNotes(html, result);
            html.Add($"</body>\n</html>\n");
        });
    }

    private static PlanLayout Layout(
        Project project, SolveResult result, Schedule? baseline, int width, CancellationToken cancel) => new(
            project, result.Schedule, result.Cause, width, baseline ?? EarlierPlan.Before(result),
            cancellation: cancel);

    private static void WriteHead(Markup html, string title)
    {
        html.Add($"""
            <!DOCTYPE html>
            <html lang='en'>
            <head>
            <meta charset='utf-8'>
            <meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>

            """);
        html.AddStyle(StyleSheets.Report);
        html.AddStyle(StyleSheets.Charts);
        html.Add($"</head>\n<body>\n<h1>{title}</h1>\n");
    }

    private static void WriteDetails(Markup html, ReportCharts charts, PlanLayout plan, Schedule schedule, Risk? risk)
    {
        ReportTables.Changes(plan).Write(html);
        if (risk is not null)
        {
            RiskSection.Write(html, charts, plan, risk);
        }

        if (schedule.TotalCost != 0 && !schedule.CostsAreDays)
        {
            html.Add($"<h2>Cumulative spending</h2>\n");
            charts.Write(layout => new SpendingChart(layout));
        }

        var hire = new HireTables(plan.Times, schedule);
        BriefSection.Write(html, hire.Totals());
        charts.WriteResources(schedule);
        BriefSection.Write(html, hire.Stays());
        BriefSection.Write(html, MaxLagTable.Of(plan.Times, schedule));
        BidTables.Partners(plan, schedule).Write(html);
        BidTables.Packages(plan).Write(html);
        BidTables.Bids(plan).Write(html);
        ReportTables.Activities(plan, schedule).Write(html);
    }
}
