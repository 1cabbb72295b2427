using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>A plan as bars against time. With no schedule, it shows the cause.</summary>
internal sealed class GanttChart(PlanLayout plan) : Chart
{
    private const int MostCaptionLines = 12;

    /// <summary>Puts the project's name and this text above the chart, for one that travels alone.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The rows to draw, so that groups can be folded and a long chart cut into pages.</summary>
    public List<PlanRow> Rows { get; init; } = plan.Rows;

    /// <summary>Links are drawn if there are no more than this. Many at once only hide the bars.</summary>
    public int MostLinks { get; init; } = 80;

    public override void Write(Markup svg, bool styled)
    {
        var caption = Lettering.Wrap(Caption, plan.Width - (2 * Margin)).Take(MostCaptionLines).ToList();
        var key = new GanttKey(plan, Rows);
        var keyTop = caption.Count == 0 ? 0 : 32 + (caption.Count * LineHeight);
        var flagsTop = keyTop + key.Height;
        var top = flagsTop + plan.Flags.Height + plan.Timescale.Height;
        var bottom = top + (Math.Max(1, Rows.Count) * GanttRow.Height);
        var height = bottom + CauseMarks.Height(plan.Cause) + 6;

        Open(svg, "gantt", $"Gantt chart of {Captions.Title(plan.Project)}", plan.Width, height, styled);
        svg.Add($"<g class='head' data-height='{top}' data-key-height='{flagsTop}'>\n");
        WriteHeading(svg, caption.Count == 0 ? "" : Captions.Title(plan.Project), plan.Width);
        foreach (var (i, line) in caption.Index())
        {
            svg.Add($"<text class='muted' x='{Margin}' y='{42 + (i * LineHeight)}'>{line}</text>\n");
        }

        key.Write(svg, keyTop);
        plan.Flags.WriteNames(svg, flagsTop);
        plan.Timescale.WriteLabels(svg, top - 0.5);
        svg.Add($"<path class='axis' d='M0 {top - 0.5}H{plan.Width}'/></g>\n");
        if (plan.Cause is { } cause)
        {
            CauseMarks.Write(svg, plan, cause, top, bottom);
        }

        plan.WriteGrid(svg, top, bottom);
        GanttLinks.Write(svg, plan.Time, Rows, top, MostLinks);
        WriteRows(svg, top);
        svg.Add($"</svg>\n");
    }

    private void WriteRows(Markup svg, double top)
    {
        svg.Add($"<g class='rows{(plan.Schedule is null ? " sketch" : "")}' data-row-height='{GanttRow.Height}' ");
        svg.Add($"data-first='{plan.Time.Low}' data-last='{plan.Time.High}' ");
        svg.Add($"data-left='{plan.Time.From}' data-right='{plan.Time.To}'>\n");
        foreach (var (i, row) in Rows.Index())
        {
            GanttRow.Write(svg, plan, row, top + (i * GanttRow.Height));
        }

        svg.Add($"</g>\n");
    }
}
