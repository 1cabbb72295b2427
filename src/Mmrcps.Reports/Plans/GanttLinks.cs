using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>The arrows between a Gantt chart's bars.</summary>
internal static class GanttLinks
{
    /// <summary>Draws the links and maximum lags among these rows, unless there are too many.</summary>
    public static void Write(Markup svg, Scale time, List<PlanRow> rows, double top, int most)
    {
        var placed = rows
            .Select((row, i) => (Row: row, Y: top + ((i + 0.5) * GanttRow.Height)))
            .Where(end => end.Row.Span is not null)
            .ToDictionary(end => end.Row.Id);
        var links = placed.Values
            .SelectMany(to => to.Row.Links.Select(link => (Link: link, To: to, Kind: "link"))
                .Concat(MaxLags(to.Row).Select(link => (Link: link, To: to, Kind: "link most"))))
            .Where(tie => placed.ContainsKey(tie.Link.Predecessor))
            .Take(most + 1)
            .ToList();

        svg.Add($"\n<g class='links'>\n");
        foreach (var (link, (to, y2), kind) in links.Count <= most ? links : [])
        {
            var (from, y1) = placed[link.Predecessor];
            var (before, after) = (from.Span!.Value, to.Span!.Value);
            var (x1, leave) = link.Type is LinkType.StartToStart or LinkType.StartToFinish
                ? (time[before.Start], -4)
                : (time[before.Finish], 4);
            var (x2, tip) = link.Type is LinkType.FinishToFinish or LinkType.StartToFinish
                ? (time[after.Finish], -3)
                : (time[after.Start], 3);

            // It crosses over between two rows, where there are no bars or labels.
            var gutter = y2 - (Math.Sign(y2 - y1) * GanttRow.Height / 2);
            svg.Add($"<path class='{kind}' data-from='{from.Key}' data-to='{to.Key}' ");
            svg.Add($"d='M{x1} {y1}h{leave}V{gutter}H{x2 - (2 * tip)}V{y2}H{x2}m{-tip} -3l{tip} 3l{-tip} 3'/>\n");
        }

        svg.Add($"</g>\n");
    }

    private static IEnumerable<Link> MaxLags(PlanRow row) =>
        (row as ActivityLine)?.Activity.MaxLags ?? Enumerable.Empty<Link>();
}
