using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>A plan as bars against time. With no schedule, it shows the cause.</summary>
internal sealed class GanttChart(PlanLayout plan) : Chart
{
    private const int MostCaptionLines = 12;
    private const int MostLegendEntries = 16;

    /// <summary>Puts the project's name and this text above the chart, for one that travels alone.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The rows to draw, so that a long chart can be cut into pages.</summary>
    public Range Rows { get; init; } = ..;

    /// <summary>Links are drawn if there are no more than this. Many at once only hide the bars.</summary>
    public int MostLinks { get; init; } = 80;

    public override void Write(Markup svg, bool styled)
    {
        var rows = plan.Rows[Rows];
        var partners = Partners(rows);
        var caption = Lettering.Wrap(Caption, plan.Width - (2 * Margin)).Take(MostCaptionLines).ToList();
        var legend = Flow(partners.Select(id => id is "" ? "Own work" : id), key: 16, plan.Width);
        var legendTop = caption.Count == 0 ? 0 : 32 + (caption.Count * LineHeight);
        var axisTop = legendTop + (legend.Count == 0 ? 0 : legend[^1].Y + 4);
        var top = axisTop + GanttHead.Height(plan);
        var bottom = top + (Math.Max(1, rows.Count) * GanttRow.Height);
        var height = bottom + CauseMarks.Height(plan.Cause) + 6;

        Open(svg, "gantt", $"Gantt chart of {Captions.Title(plan.Project)}", plan.Width, height, styled);
        svg.Add($"<g class='head' data-height='{top}'>\n");
        WriteHeading(svg, caption.Count == 0 ? "" : Captions.Title(plan.Project), plan.Width);
        foreach (var (i, line) in caption.Index())
        {
            svg.Add($"<text class='muted' x='{Margin}' y='{42 + (i * LineHeight)}'>{line}</text>\n");
        }

        foreach (var ((text, x, y), colour) in legend.Zip(partners.Select(plan.ColourOf)))
        {
            svg.Add($"<rect class='bar c{colour}' x='{x}' y='{legendTop + y - 10}' width='11' height='11' rx='2'/>");
            svg.Add($"<text class='muted' x='{x + 16}' y='{legendTop + y}'>{text}</text>\n");
        }

        GanttHead.Write(svg, plan, axisTop);
        svg.Add($"</g>\n");
        if (plan.Cause is { } cause)
        {
            CauseMarks.Write(svg, plan, cause, top, bottom);
        }

        plan.WriteGrid(svg, top, bottom);
        GanttLinks.Write(svg, plan.Time, rows, top, MostLinks);
        WriteRows(svg, rows, top);
        svg.Add($"</svg>\n");
    }

    /// <summary>Whose work is on these rows, for the legend. With too many, only the bars' labels can tell.</summary>
    private List<string> Partners(List<PlanRow> rows)
    {
        var ids = rows.Select(row => row.Work?.PartnerId).OfType<string>().Distinct().OrderBy(plan.ColourOf).ToList();
        return ids is [""] || ids.Count > MostLegendEntries ? [] : ids;
    }

    private void WriteRows(Markup svg, List<PlanRow> rows, double top)
    {
        svg.Add($"<g class='rows{(plan.Schedule is null ? " sketch" : "")}' data-row-height='{GanttRow.Height}' ");
        svg.Add($"data-first='{plan.Time.Low}' data-last='{plan.Time.High}' ");
        svg.Add($"data-left='{plan.Time.From}' data-right='{plan.Time.To}'>\n");
        foreach (var (i, row) in rows.Index())
        {
            GanttRow.Write(svg, plan, row, top + (i * GanttRow.Height));
        }

        svg.Add($"</g>\n");
    }
}
