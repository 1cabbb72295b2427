using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>A plan as bars against time. With no schedule, it shows the cause.</summary>
internal sealed class GanttChart(PlanLayout plan) : Chart
{
    private const int MostCauseLines = 12;

    /// <summary>Lines of text above the chart, the first in bold, for a chart that travels alone.</summary>
    public IReadOnlyList<string> Heading { get; init; } = [];

    /// <summary>The rows to draw, so that a long chart can be cut into pages.</summary>
    public Range Rows { get; init; } = ..;

    /// <summary>Links are drawn if there are no more than this. Many at once only hide the bars.</summary>
    public int MostLinks { get; init; } = 80;

    public override void Write(Markup svg, bool styled)
    {
        var rows = plan.Rows[Rows];
        var partners = Partners(rows);
        var lines = Heading.Take(1).Select(title => Lettering.Fit(title, plan.Width / 1.45))
            .Concat(Heading.Skip(1).SelectMany(text => Lettering.Wrap(text, plan.Width - (2 * Margin)).Take(MostCauseLines)))
            .ToList();
        var legend = Flow(partners.Select(partner => partner.Name), key: 16, plan.Width);
        var legendTop = lines.Count == 0 ? 0 : (lines.Count * LineHeight) + 14;
        var axisTop = legendTop + (legend.Count == 0 ? 0 : legend[^1].Y + 4);
        var top = axisTop + GanttHead.Height(plan);
        var bottom = top + (Math.Max(1, rows.Count) * GanttRow.Height);
        var shortfall = plan.Cause is { HasNeeded: true, HasAvailable: true };

        Open(svg, "gantt", $"Gantt chart of {Wording.Title(plan.Project)}", plan.Width, bottom + (shortfall ? 60 : 6), styled);
        svg.Add($"<g class='head' data-height='{top}'>\n");
        foreach (var (i, line) in lines.Index())
        {
            svg.Add($"<text class='{(i == 0 ? "heading" : "muted")}' x='{Margin}' y='{(i == 0 ? 22 : 24 + (i * LineHeight))}'>{line}</text>\n");
        }

        foreach (var ((text, x, y), (_, colour)) in legend.Zip(partners))
        {
            svg.Add($"<rect class='bar c{colour}' x='{x}' y='{legendTop + y - 10}' width='11' height='11' rx='2'/>");
            svg.Add($"<text class='muted' x='{x + 16}' y='{legendTop + y}'>{text}</text>\n");
        }

        GanttHead.Write(svg, plan, axisTop);
        svg.Add($"</g>\n");
        WriteCause(svg, top, bottom);
        plan.WriteGrid(svg, top, bottom);
        WriteLinks(svg, rows, top);
        WriteRows(svg, rows, top);
        svg.Add($"</svg>\n");
    }

    /// <summary>The legend: whose work is on these rows. Past the number of colours, only the bars' labels can tell.</summary>
    private List<(string Name, int Colour)> Partners(List<Row> rows)
    {
        var used = rows.Select(row => row.Work?.PartnerId).OfType<string>().ToHashSet();
        List<(string, int)> partners = [.. used.Where(id => id is not "").Select(id => (id, plan.ColourOf(id))).OrderBy(p => p.Item2)];
        return partners.Count is 0 or > 2 * Colours ? [] : used.Contains("") ? [("Own work", 0), .. partners] : partners;
    }

    private void WriteRows(Markup svg, List<Row> rows, double top)
    {
        var time = plan.Time;
        svg.Add($"<g class='rows{(plan.Schedule is null ? " sketch" : "")}' data-row-height='{GanttRow.Height}' ");
        svg.Add($"data-first='{(long)time.Low}' data-last='{(long)time.High}' data-left='{time.From}' data-right='{time.To}'>\n");
        foreach (var (i, row) in rows.Index())
        {
            GanttRow.Write(svg, plan, row, top + (i * GanttRow.Height), plan.ColourOf(row.Work?.PartnerId ?? ""));
        }

        svg.Add($"</g>\n");
    }

    private void WriteLinks(Markup svg, List<Row> rows, double top)
    {
        var placed = rows.Index().Where(entry => entry.Item.Work is not null).ToDictionary(entry => entry.Item.Activity.Id);
        var links = placed.Values
            .SelectMany(to => to.Item.Links.Where(link => placed.ContainsKey(link.Predecessor)).Select(link => (link, to)))
            .Take(MostLinks + 1)
            .ToList();
        svg.Add($"<g class='links'>\n");
        foreach (var (link, to) in links.Count <= MostLinks ? links : [])
        {
            var from = placed[link.Predecessor];
            var x1 = plan.Time[Row.LeavesStart(link) ? from.Item.Work!.Start : from.Item.Work!.Finish];
            var x2 = plan.Time[Row.ReachesFinish(link) ? to.Item.Work!.Finish : to.Item.Work!.Start];
            var (leave, reach) = (Row.LeavesStart(link) ? -4 : 4, Row.ReachesFinish(link) ? -1 : 1);
            var (y1, y2) = (top + ((from.Index + 0.5) * GanttRow.Height), top + ((to.Index + 0.5) * GanttRow.Height));

            // It crosses over between two rows, where there are no bars or labels, and ends in an arrowhead.
            var gutter = y2 - (Math.Sign(y2 - y1) * GanttRow.Height / 2);
            svg.Add($"<path class='link' data-from='{from.Item.Index}' data-to='{to.Item.Index}' ");
            svg.Add($"d='M{x1} {y1}h{leave}V{gutter}H{x2 - (7 * reach)}V{y2}H{x2}m{-3 * reach} -3l{3 * reach} 3l{-3 * reach} 3'/>\n");
        }

        svg.Add($"</g>\n");
    }

    private void WriteCause(Markup svg, double top, double bottom)
    {
        if (plan.Cause is not { } cause)
        {
            return;
        }

        var time = plan.Time;
        if (cause is { HasStart: true, HasFinish: true })
        {
            // What is wrong with a chain or an overrun is the part that sticks out.
            var (from, to) = (cause.Kind, plan.Rows) switch
            {
                (CauseKind.Chain, _) => (cause.Finish, time.High),
                (CauseKind.RuleOverran, [var row]) => (cause.Start, Math.Min(time.High, plan.Times.EarliestStart(row.Activity) ?? 0)),
                _ => (cause.Start, cause.Finish),
            };
            svg.Add($"<rect class='trouble' x='{time[from]}' y='{top}' width='{Math.Max(2, time[to] - time[from])}' height='{bottom - top}'/>\n");
        }

        if (cause.HasWorkableDeadline)
        {
            svg.Add($"<path class='deadline workable' d='M{time[cause.WorkableDeadline]} {top}V{bottom}'/>\n");
        }

        if (cause is { HasNeeded: true, HasAvailable: true })
        {
            var unit = cause.Kind switch
            {
                CauseKind.Chain => "periods",
                CauseKind.PartnerCap => "partners",
                CauseKind.Overload => $"unit-periods of {cause.ResourceId}",
                _ => $"of {cause.ResourceId}",
            };
            var text = $"Needs {Wording.Number(cause.Needed)} {unit}, has {Wording.Number(cause.Available)}";
            Meter.Write(svg, plan, bottom + 10, "Shortfall", text, cause.Needed, cause.Available);
        }
    }
}
