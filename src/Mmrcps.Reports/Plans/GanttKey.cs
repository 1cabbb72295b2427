using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>The key above a Gantt chart: whose work each colour is, and what the marks on these rows mean.</summary>
internal sealed class GanttKey
{
    private const double SwatchWidth = 20;

    private readonly List<(string Text, string Look)> entries = [];
    private readonly List<(string Text, double X, double Y)> placed;

    public GanttKey(PlanLayout plan, List<PlanRow> rows)
    {
        var work = rows.OfType<ActivityLine>().Select(row => row.Work).OfType<ScheduledActivity>().ToList();
        var partners = work.Select(row => row.PartnerId).Distinct().DistinctBy(id => plan.Colours[id]);
        entries.AddRange(
            from id in plan.Colours.HasPartners ? partners : []
            let colour = plan.Colours[id]
            orderby colour.Length, colour
            select (id is "" ? "Own work" : colour is PartnerColours.Shared ? "Other partners" : id, $"bar {colour}"));
        Add("Critical", plan.Colours.HasPartners ? "outline" : "bar critical", row => row.Critical);
        if (rows.Exists(row => row is GroupLine { IsFolded: true, Total.Critical: true }))
        {
            entries.Add(("Holds critical work", "span critical"));
        }

        Add("Float", "float", row => row.TotalFloat > 0);
        Add("Done", "bar done c0", row => row.State != ActivityState.Unspecified);
        Add("Earlier plan", "baseline", row => plan.Earlier.ContainsKey(row.ActivityId));
        if (rows.OfType<ActivityLine>().Any(row => GanttRow.Brackets(plan, row).Any()))
        {
            entries.Add(("Date limit", "window"));
        }

        placed = Chart.Flow(entries.Select(entry => entry.Text), SwatchWidth, plan.Width);

        void Add(string text, string look, Predicate<ScheduledActivity> applies) =>
            entries.AddRange(work.Exists(applies) ? [(text, look)] : []);
    }

    public double Height => placed.Count == 0 ? 0 : placed[^1].Y + 8;

    public void Write(Markup svg, double top)
    {
        foreach (var ((text, x, y), (_, look)) in placed.Zip(entries))
        {
            var (middle, height) = (top + y - 4, look is "baseline" or "span critical" ? 3.0 : 10);
            if (look is "float")
            {
                svg.Add($"<path class='float c0' d='M{x} {middle + 3}h14v-5'/>");
            }
            else if (look is "window")
            {
                svg.Add($"<path class='window' d='M{x + 5} {middle - 5}h-3v10h3m4 0h3v-10h-3'/>");
            }
            else
            {
                svg.Add($"<rect class='{look}' x='{x}' y='{middle - (height / 2)}' ");
                svg.Add($"width='14' height='{height}' rx='2'/>");
            }

            svg.Add($"<text class='key muted' x='{x + SwatchWidth - 1}' y='{top + y}'>{text}</text>\n");
        }
    }
}
