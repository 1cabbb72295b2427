using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Curves;

/// <summary>How many runs finish when, and the chance of finishing by then, against the deadline.</summary>
/// <param name="plan">With a schedule.</param>
/// <param name="risk">With some finishes.</param>
internal sealed class FinishChart(PlanLayout plan, Risk risk) : Chart
{
    private const double PlotHeight = 170;
    private const double LeastColumn = 9;
    private const double AxisWidth = 52;

    public override void Write(Markup svg, bool styled)
    {
        var (times, planned) = (plan.Times, plan.Schedule!.Finish);
        var (x, step) = Columns(planned);
        List<TimeMark> marks = [new("late", $"{times.NameOf(risk.Target)} {times.Finish(risk.Target)}", risk.Target)];
        marks.AddRange(planned == risk.Target ? [] : [new("planned", $"Planned {times.Finish(planned)}", planned)]);
        var (flags, timescale) = (new Flags(marks, x, plan.Width), new Timescale(times.Timeline, x));
        var top = LineHeight + flags.Height + 6;
        var plot = new Plot(x, new(0, 1, top + PlotHeight, top));

        Open(svg, "finishes", "The spread of finishes", plan.Width, plot.Y.From + timescale.Height + 4, styled);
        svg.Add($"<text class='muted' x='{Margin}' y='14'>Chance of finishing by then</text>");
        svg.Add($"<text class='c0 end' x='{plan.Width - Margin}' y='14'>");
        svg.Add($"{(plan.IsNarrow ? "Runs" : "Share of runs that finish then")}</text>");
        timescale.WriteGrid(svg, top, plot.Y.From);
        var columns = Shares(x, step);

        // The columns have an axis of their own, on which each of the four lines is a whole percentage.
        var tallest = 0.04 * Math.Ceiling(columns.Select(column => column.Share).Append(0.01).Max() / 0.04);
        foreach (var level in (double[])[0, 0.25, 0.5, 0.75, 1])
        {
            var y = plot.Y[level];
            svg.Add($"<path class='grid' d='M{x.From} {y}H{x.To}'/>");
            svg.Add($"<text class='muted end' x='{x.From - 8}' y='{y + 4}'>{Captions.Chance(level)}</text>");
            svg.Add($"<text class='c0' x='{x.To + 8}' y='{y + 4}'>{Captions.Chance(level * tallest)}</text>");
        }

        WriteColumns(svg, plot, step, columns, tallest);
        flags.WriteNames(svg, LineHeight + 6);
        flags.WriteRules(svg, top - 2, plot.Y.From);
        var edges = Enumerable.Range(0, (int)Math.Round((x.High - x.Low) / step) + 1).Select(i => x.Low + (i * step));
        plot.WriteLine(svg, edges.Select(edge => (edge, ChanceBy(edge))));
        WritePercentiles(svg, plot);
        timescale.WriteLabels(svg, plot.Y.From, below: true);
        svg.Add($"</svg>\n");
    }

    /// <summary>
    /// Columns are whole periods, or whole days if many periods make one. One ends on the target, so that each is
    /// wholly on time or wholly late.
    /// </summary>
    private (Scale X, double Step) Columns(int planned)
    {
        double first = Math.Min(planned, risk.Finishes.Min(point => point.Finish)) - 1.0;
        double last = Math.Max(planned, risk.Finishes.Max(point => point.Finish));
        var reach = Math.Max(2 * (last - first), 10.0 * plan.Times.Timeline.TicksADay);
        (first, last) = risk.Target < first - reach || risk.Target > last + reach
            ? (first, last)
            : (Math.Min(first, risk.Target), Math.Max(last, risk.Target));

        var (left, right, day) = (AxisWidth, plan.Width - AxisWidth, plan.Times.Timeline.TicksADay);
        var unit = last - first > 3.0 * day ? day : 1;
        var step = unit * Math.Ceiling((last - first) / unit / ((right - left) / LeastColumn));
        double Edge(double time, int side) => risk.Target + (step * (Math.Ceiling((time - risk.Target) / step) + side));
        return (new(Edge(first, -1), Edge(last, 1), left, right), step);
    }

    private double ChanceBy(double time) =>
        risk.Finishes.LastOrDefault(point => point.Finish <= time)?.Probability is > 0 and var chance
            ? Math.Min(1, chance)
            : 0;

    private List<(double End, double Share)> Shares(Scale x, double step) =>
    [
        .. Enumerable.Range(1, (int)Math.Round((x.High - x.Low) / step))
            .Select(i => x.Low + (i * step))
            .Select(end => (End: end, Share: ChanceBy(end) - ChanceBy(end - step)))
            .Where(column => column.Share > 0),
    ];

    private void WriteColumns(
        Markup svg, Plot plot, double step, List<(double End, double Share)> columns, double tallest)
    {
        foreach (var (end, share) in columns)
        {
            var (left, height) = (plot.X[end - step], Math.Max(1, PlotHeight * share / tallest));
            svg.Add($"<rect class='column {(end > risk.Target ? "late" : "c0")}' x='{left + 0.5}' ");
            svg.Add($"y='{plot.Y.From - height}' width='{plot.X[end] - left - 1}' height='{height}'><title>");
            svg.Add($"{Captions.Chance(share)} of runs end here, and {Captions.Chance(ChanceBy(end))} by ");
            svg.Add($"{plan.Times.Finish((int)end)}</title></rect>\n");
        }
    }

    private void WritePercentiles(Markup svg, Plot plot)
    {
        // Percentiles that fall on one finish share its point.
        var points = risk.Percentiles.Where(point => point.Finish >= plot.X.Low && point.Finish <= plot.X.High);
        foreach (var alike in points.GroupBy(point => point.Finish))
        {
            var (x, y) = (plot.X[alike.Key], plot.Y[ChanceBy(alike.Key)]);
            var names = string.Join(' ', alike.Select(point => $"P{point.Percent}"));
            svg.Add($"<circle class='dot' cx='{x}' cy='{y}' r='4'>");
            svg.Add($"<title>{plan.Times.Finish(alike.Key)}</title></circle>");
            svg.Add($"<text class='flag' x='{Math.Min(x + 6, plan.Width - Lettering.Width(names))}' y='{y + 15}'>");
            svg.Add($"{names}</text>\n");
        }
    }
}
