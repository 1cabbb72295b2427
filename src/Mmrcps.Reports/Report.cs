using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports;

/// <summary>A result as a document to send on: one file, with no scripts, that loads nothing.</summary>
internal static class Report
{
    // These fill a sheet of A4 or Letter, the first of which also holds the summary.
    private const int Width = 860;
    private const int RowsOnFirstPage = 32;
    private const int RowsOnPage = 42;

    /// <summary>Writes the Gantt chart as an SVG file.</summary>
    public static void WriteSvg(Project project, SolveResult result, Stream stream)
    {
        var plan = new PlanLayout(project, result.Schedule, result.Cause, Chart.DefaultWidth);
        var summary = result.Schedule is { } schedule
            ? $"{plan.Times.Span(schedule.Start, schedule.Finish)} · total cost {Captions.Money(schedule.TotalCost)}"
            : result.Cause?.Message;
        new GanttChart(plan) { Caption = $"{Captions.Status(result.Status)} · {summary}" }.WriteSvg(stream);
    }

    /// <summary>Writes the whole report as an HTML file.</summary>
    public static void WriteHtml(Project project, SolveResult result, Stream stream) => Markup.ToStream(stream, html =>
    {
        var plan = new PlanLayout(project, result.Schedule, result.Cause, Width);
        html.Add($"""
            <!DOCTYPE html>
            <html lang='en'>
            <head>
            <meta charset='utf-8'>
            <meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Captions.Title(project)}</title>

            """);
        html.AddStyle(StyleSheets.Report);
        html.AddStyle(StyleSheets.Charts);
        html.Add($"</head>\n<body>\n<h1>{Captions.Title(project)}</h1>\n");
        WriteSummary(html, plan, result);
        WriteGantt(html, plan);
        if (result.Schedule is { } schedule)
        {
            WriteResources(html, plan, schedule);
            ReportTables.WritePartners(html, schedule);
            ReportTables.WriteMoves(html, plan, result.Moves);
            ReportTables.WriteActivities(html, plan, schedule);
        }

        html.Add($"</body>\n</html>\n");
    });

    private static void WriteSummary(Markup html, PlanLayout plan, SolveResult result)
    {
        var method = result.Method is "" ? "" : $" · method {result.Method}";
        var gap = result is { HasGap: true, Status: SolveStatus.Feasible }
            ? $" · at most {Captions.Number(Math.Ceiling(result.Gap * 10_000) / 100)}% could be saved"
            : "";
        html.Add($"<p class='status'>{Captions.Status(result.Status)}{gap}{method}</p>\n");
        if (result.Schedule is { } schedule)
        {
            var partners =
                schedule.Partners.Count > 0 ? $" + {Captions.Money(schedule.EngagementCost)} engagement" : "";
            var costs = $"{Captions.Money(schedule.StaticCost)} work + {Captions.Money(schedule.HoldingCost)} holding";
            var length = $"{plan.Times.Timeline.Between(schedule.Start, schedule.Finish)} in all";
            var deadline = plan.Times.Deadline is { } period ? $"deadline {plan.Times.Finish(period)}" : "no deadline";
            html.Add($"<dl>\n");
            Figure("Total cost", Captions.Money(schedule.TotalCost), costs + partners);
            Figure("Start", plan.Times.Start(schedule.Start), length);
            Figure("Finish", plan.Times.Finish(schedule.Finish), deadline);
            html.Add($"</dl>\n");
        }

        if (result.Cause is { } cause)
        {
            html.Add($"<div class='cause'><p>{cause.Message}</p>\n");
            foreach (var violation in cause.Violations)
            {
                html.Add($"<p>{violation.Message}</p>\n");
            }

            html.Add($"</div>\n");
        }

        foreach (var note in result.Notes)
        {
            html.Add($"<p class='note'>{note}</p>\n");
        }

        void Figure(string name, string value, string detail) =>
            html.Add($"<div><dt>{name}</dt><dd class='figure'>{value}</dd><dd>{detail}</dd></div>\n");
    }

    // A browser cannot break a drawing across pages, so each page gets a chart with its own axis.
    private static void WriteGantt(Markup html, PlanLayout plan)
    {
        html.Add($"<h2>{(plan.Schedule is null ? "Where it fails" : "Schedule")}</h2>\n");
        var (first, count) = (0, plan.Rows.Count);
        do
        {
            var end = Math.Min(count, first + (first == 0 ? RowsOnFirstPage : RowsOnPage));
            var chart = count <= RowsOnFirstPage
                ? new GanttChart(plan)
                : new GanttChart(plan) { Rows = first..end, MostLinks = 0 };
            WriteFigure(html, chart);
            first = end;
        }
        while (first < count);
    }

    private static void WriteResources(Markup html, PlanLayout plan, Schedule schedule)
    {
        if (schedule.Resources.Count > 0)
        {
            html.Add($"<h2>Resource use against capacity</h2>\n");
        }

        foreach (var page in schedule.Resources.Chunk(14))
        {
            WriteFigure(html, new ResourceChart(plan, page));
        }
    }

    private static void WriteFigure(Markup html, Chart chart)
    {
        html.Add($"<figure>\n");
        chart.Write(html, styled: false);
        html.Add($"</figure>\n");
    }
}
