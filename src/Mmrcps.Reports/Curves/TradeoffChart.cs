using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Curves;

/// <summary>
/// What time costs. If the finish has a price, total cost and direct cost each get a panel, since on one scale the
/// overhead between them would flatten both.
/// </summary>
/// <param name="project">A valid project.</param>
/// <param name="points">Each has a schedule, with its finish and total cost.</param>
internal sealed class TradeoffChart(Project project, IReadOnlyList<TradeoffResponse> points) : Chart
{
    private readonly ProjectTimes times = new(project);
    private readonly bool pricesTime = CurvePoints.PricesTime(project);

    public string Title { get; init; } = "";

    public int Width { get; init; } = 720;

    public override void Write(Markup svg, bool styled)
    {
        var (top, tall) = (Title is "" ? 0 : 28, Math.Clamp(Width * 0.36, 130, 260));
        List<Panel> panels =
            [Panel.Of("Total cost", "c0", points.Select(TotalOf), top + (pricesTime ? 46 : 28), tall)];
        if (pricesTime)
        {
            var direct = points.Select(point => point.DirectCost);
            panels.Add(Panel.Of("Direct cost", "c6", direct, panels[0].Y.From + 38, 0.7 * tall));
        }

        var left = Plot.LeftOf(panels.SelectMany(panel => panel.Levels));
        var x = Scale.Around([.. points.Select(point => (double)TimeOf(point))], left, Width - Margin, log: false);
        var (timescale, bottom) = (new Timescale(times.Timeline, x), panels[^1].Y.From);

        Open(svg, "lines", "Cost against time", Width, bottom + timescale.Height + 24, styled);
        WriteHeading(svg, Title, Width);
        foreach (var (i, panel) in panels.Index())
        {
            WritePanel(svg, new(x, panel.Y), panel, i, headroom: pricesTime && i == 0 ? 30 : 12);
        }

        if (CurvePoints.Lowest(project, points) is { } lowest)
        {
            var words = $"Lowest: {Captions.Number(Math.Round(TotalOf(lowest)))}, {times.Finish(TimeOf(lowest))}";
            new Plot(x, panels[0].Y).WriteCallout(svg, TimeOf(lowest), TotalOf(lowest), words);
        }

        timescale.WriteLabels(svg, bottom, below: true);
        svg.Add($"<text class='muted middle' x='{(x.From + x.To) / 2}' y='{bottom + timescale.Height + 16}'>");
        var gaps = CurvePoints.IsCutShort(points) ? " (stopped early, so points are missing)" : "";
        svg.Add($"{(pricesTime ? "Finish" : "Deadline")}{gaps}</text>\n</svg>\n");
    }

    private static double TotalOf(TradeoffResponse point) => point.Result.Schedule.TotalCost;

    private int TimeOf(TradeoffResponse point) => pricesTime ? point.Result.Schedule.Finish : point.Deadline;

    private void WritePanel(Markup svg, Plot plot, Panel panel, int index, double headroom)
    {
        var line = points.Zip(panel.Costs, (point, cost) => (X: (double)TimeOf(point), Y: cost)).ToList();
        svg.Add($"<text class='muted' x='{Margin}' y='{plot.Y.To - headroom}'>{panel.Name}</text>");
        plot.WriteLevels(svg, panel.Levels);
        svg.Add($"<g class='series {panel.Colour}' data-series='{index}'>");
        plot.WriteLine(svg, line.OrderBy(point => point.X), steps: !pricesTime);
        plot.WritePoints(svg, [.. line.Index()], i =>
            $"{panel.Name}: {Captions.Money(panel.Costs[i])} at {times.Finish(TimeOf(points[i]))}");
        svg.Add($"</g>\n");
    }

    private sealed record Panel(string Name, string Colour, List<double> Costs, Scale Y)
    {
        public List<double> Levels => Y.Ticks(gap: 18);

        public static Panel Of(string name, string colour, IEnumerable<double> costs, double top, double height) =>
            new(name, colour, [.. costs], Scale.Around([.. costs], top + height, top, log: false));
    }
}
