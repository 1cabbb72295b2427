using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports;

/// <summary>One line of a <see cref="LineChart"/>, its points in the order in which they are joined.</summary>
internal sealed record Series(string Name, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Lines on two axes. A point that an axis cannot show, such as 0 on a log axis, is left out.</summary>
internal sealed class LineChart : Chart
{
    private const int Colours = 8;
    private const double KeyWidth = 26;

    public required IReadOnlyList<Series> Series { get; init; }

    public string Title { get; init; } = "";

    public string XLabel { get; init; } = "";

    public string YLabel { get; init; } = "";

    public bool LogX { get; init; }

    /// <summary>Each value holds until the next point, as a best cost so far does.</summary>
    public bool Steps { get; init; }

    public int Width { get; init; } = 720;

    public int Height { get; init; } = 420;

    public override void Write(Markup svg, bool styled)
    {
        var legend = Flow(Series.Count > 1 ? Series.Select(series => series.Name) : [], KeyWidth, Width);
        var legendTop = Title is "" ? 0 : 28.0;
        var legendHeight = legend.Count > 0 ? legend[^1].Y + 6 : 0;
        var top = legendTop + legendHeight + (YLabel is "" ? Margin : 30);
        var height = Math.Max(Height, top + 140);
        var points = Series.SelectMany(series => series.Points).Where(CanShow).ToList();

        var y = Scale.Around(points.ConvertAll(point => point.Y), height - (XLabel is "" ? 26 : 44), top, log: false);
        var levels = y.Ticks(gap: 32, whole: points.TrueForAll(point => double.IsInteger(point.Y)));
        var x = Scale.Around(points.ConvertAll(point => point.X), Plot.LeftOf(levels), Width - (2 * Margin), LogX);
        var plot = new Plot(x, y);

        Open(svg, "lines", Title is "" ? $"{YLabel} against {XLabel}" : Title, Width, height, styled);
        WriteHeading(svg, Title, Width);
        foreach (var (i, (text, keyX, keyY)) in legend.Index())
        {
            svg.Add($"<path class='line {Look(i)}' d='M{keyX} {legendTop + keyY - 4}h20'/>");
            svg.Add($"<text x='{keyX + KeyWidth}' y='{legendTop + keyY}'>{text}</text>\n");
        }

        WriteAxes(svg, plot, levels, whole: points.TrueForAll(point => double.IsInteger(point.X)));
        foreach (var (i, series) in Series.Index())
        {
            WriteSeries(svg, plot, i, series);
        }

        svg.Add($"</svg>\n");
    }

    private static string Look(int series) => $"c{series % Colours} d{series / Colours % 3}";

    private bool CanShow((double X, double Y) point) =>
        double.IsFinite(point.X) && double.IsFinite(point.Y) && (!LogX || point.X > 0);

    private void WriteAxes(Markup svg, Plot plot, List<double> levels, bool whole)
    {
        var (x, y) = plot;
        var widest = Lettering.Width(Captions.Number(Math.Round(x.High)));
        plot.WriteLevels(svg, levels);
        plot.WriteTicks(svg, x.Ticks(gap: Math.Max(56, widest + 16), whole), Captions.Number);
        svg.Add($"<text class='muted' x='{Margin}' y='{y.To - 12}'>{YLabel}</text>");
        svg.Add($"<text class='muted middle' x='{(x.From + x.To) / 2}' y='{y.From + 36}'>{XLabel}</text>\n");
    }

    private void WriteSeries(Markup svg, Plot plot, int index, Series series)
    {
        var points = series.Points.Index().Where(point => CanShow(point.Item)).ToList();
        svg.Add($"<g class='series {Look(index)}' data-series='{index}'>");
        plot.WriteLine(svg, points.Select(point => point.Item), Steps);
        plot.WritePoints(svg, points, i =>
            $"{series.Name}: {Captions.Number(series.Points[i].Y)} at {Captions.Number(series.Points[i].X)}");
        svg.Add($"</g>\n");
    }
}
