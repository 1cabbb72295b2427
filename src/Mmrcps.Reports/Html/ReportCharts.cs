using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Html;

/// <summary>The report's charts. With no script to draw them again, each is drawn for a page and for a phone.</summary>
/// <param name="html">The report.</param>
/// <param name="page">The plan at the width of a page.</param>
/// <param name="phone">The same for a phone, unless it is so long that a second drawing would weigh too much.</param>
internal sealed class ReportCharts(Markup html, PlanLayout page, PlanLayout? phone)
{
    // These fill a sheet of A4 or Letter, the first of which also holds the summary.
    private const int RowsOnFirstPage = 26;
    private const int RowsOnPage = 42;
    private const int ResourcesOnPage = 14;

    public void Write(Func<PlanLayout, Chart> draw)
    {
        html.Add($"<figure>\n");
        draw(page).Write(html, styled: false);
        if (phone is not null)
        {
            draw(phone).Write(html, styled: false);
        }

        html.Add($"</figure>\n");
    }

    /// <summary>A browser cannot break a drawing across pages, so each page gets a chart with its own axis.</summary>
    public void WriteGantt()
    {
        var (count, room) = (page.Rows.Count, RowsOnFirstPage);
        if (count > RowsOnPage && OverviewDepth() is { } depth)
        {
            html.Add($"<h2>Overview</h2>\n");
            Write(plan => new GanttChart(plan) { Rows = FoldedAt(plan, depth), MostLinks = 0 });
            room = RowsOnPage;
        }

        html.Add($"<h2>{(page.Schedule is null ? "Where it fails" : "Schedule")}</h2>\n");
        if (count <= RowsOnPage)
        {
            Write(plan => plan.IsNarrow ? new GanttChart(plan) { MostLinks = 0 } : new GanttChart(plan));
            return;
        }

        for (var first = 0; first < count; (first, room) = (first + room, RowsOnPage))
        {
            var rows = first..Math.Min(count, first + room);
            Write(plan => new GanttChart(plan) { Rows = plan.Rows[rows], MostLinks = 0 });
        }
    }

    public void WriteResources(Schedule schedule)
    {
        var used = schedule.Resources.Where(use => use.Peak > 0).ToList();
        if (used.Count > 0)
        {
            html.Add($"<h2>Resource use against capacity</h2>\n");
        }

        if (used.Exists(use => use.Hire is { IdlePeriods: > 0 }))
        {
            html.Add($"<p class='note'>Blue is at work. Amber is on site and idle.</p>\n");
        }

        foreach (var uses in used.Chunk(ResourcesOnPage))
        {
            Write(plan => new ResourceChart(plan, uses));
        }
    }

    private static List<PlanRow> FoldedAt(PlanLayout plan, int depth) =>
        plan.Rows.Folded(group => group.Depth >= depth);

    /// <summary>The deepest level at which to fold groups so that the plan fits the first page.</summary>
    private int? OverviewDepth() => Enumerable.Range(0, RowsOnFirstPage)
        .TakeWhile(depth => FoldedAt(page, depth).Count <= RowsOnFirstPage).Cast<int?>().LastOrDefault();
}
