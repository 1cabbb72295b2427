using Mmrcps.Planning;
using Mmrcps.Reports.Drawing;
using Mmrcps.V1;

namespace Mmrcps.Reports.Curves;

/// <summary>What each limit of a crew or a budget costs.</summary>
/// <param name="project">A valid project.</param>
/// <param name="points">At least one. Each has a limit, and a schedule with its total cost.</param>
internal sealed class LimitChart(Project project, IReadOnlyList<TradeoffResponse> points) : Chart
{
    private readonly Resource resource =
        project.Resources.FirstOrDefault(one => one.Id == points[0].ResourceId) ?? new() { Id = points[0].ResourceId };

    public string Title { get; init; } = "";

    public int Width { get; init; } = 720;

    public override void Write(Markup svg, bool styled)
    {
        var (name, top) = (Captions.Name(resource), Title is "" ? 46 : 74);
        var bottom = top + Math.Clamp(Width * 0.36, 130, 260);
        var line = points.Select(point => (X: Whole(point.Limit), Y: point.Result.Schedule.TotalCost)).ToList();
        var y = Scale.Around([.. line.Select(point => point.Y)], bottom, top, log: false);
        var levels = y.Ticks(gap: 24);
        var x = Scale.Around([.. line.Select(point => point.X)], Plot.LeftOf(levels), Width - Margin, log: false);
        var plot = new Plot(x, y);

        Open(svg, "lines", $"Cost against {name}", Width, bottom + 44, styled);
        WriteHeading(svg, Title, Width);
        svg.Add($"<text class='muted' x='{Margin}' y='{top - 30}'>Total cost</text>");
        plot.WriteLevels(svg, levels);
        plot.WriteTicks(svg, x.Ticks(gap: 70, whole: true), Captions.Number);
        svg.Add($"<g class='series c0' data-series='0'>");
        plot.WriteLine(svg, line, steps: true);
        plot.WritePoints(svg, [.. line.Index()], i =>
            $"Total cost: {Captions.Money(line[i].Y)} with {Captions.Number(line[i].X)}" +
            (points[i].StepCost > 0 ? $". A step down costs {Captions.Money(points[i].StepCost)}" : ""));
        svg.Add($"</g>\n");
        if (CurvePoints.WithinLimit(resource, points) is { } within)
        {
            var (limit, cost) = (TradeoffPlan.LimitOf(resource), within.Result.Schedule.TotalCost);
            var words = $"Within the limit of {Captions.Units(resource, limit)}: {Captions.Number(Math.Round(cost))}";
            plot.WriteCallout(svg, Whole(within.Limit), cost, words);
        }

        var gaps = CurvePoints.IsCutShort(points) ? " (stopped early, so points are missing)" : "";
        svg.Add($"<text class='muted middle' x='{(x.From + x.To) / 2}' y='{bottom + 36}'>");
        svg.Add($"{Lettering.Fit($"Limit of {name}{gaps}", x.To - x.From)}</text>\n</svg>\n");
    }

    private double Whole(int amount) => (double)amount / Captions.UnitSize(resource);
}
