namespace Mmrcps.Reports.Drawing;

/// <summary>The area between two axes, and what is drawn in it.</summary>
internal sealed record Plot(Scale X, Scale Y)
{
    private const int MostMarkers = 100;

    /// <summary>Where a plot can begin, to leave room for these values on its left.</summary>
    public static double LeftOf(IEnumerable<double> levels) =>
        Chart.Margin + 8 + levels.Select(level => Lettering.Width(Captions.Number(level))).DefaultIfEmpty().Max();

    public void WriteLevels(Markup svg, IEnumerable<double> levels)
    {
        foreach (var level in levels)
        {
            svg.Add($"<path class='grid' d='M{X.From} {Y[level]}H{X.To}'/>");
            svg.Add($"<text class='muted end' x='{X.From - 8}' y='{Y[level] + 4}'>{Captions.Number(level)}</text>\n");
        }
    }

    public void WriteTicks(Markup svg, IEnumerable<double> ticks, Func<double, string> describe)
    {
        foreach (var tick in ticks)
        {
            svg.Add($"<path class='axis' d='M{X[tick]} {Y.From}v4'/>");
            svg.Add($"<text class='muted middle' x='{X[tick]}' y='{Y.From + 18}'>{describe(tick)}</text>\n");
        }

        svg.Add($"<path class='axis' d='M{X.From} {Y.From}H{X.To}'/>");
    }

    /// <summary>Joins points with a line. With steps, each value holds until the next.</summary>
    public void WriteLine(Markup svg, IEnumerable<(double X, double Y)> points, bool steps = false)
    {
        svg.Add($"<path class='line' d='");
        foreach (var (i, (x, y)) in points.Index())
        {
            var (move, turn) = i == 0 ? ("M", " ") : steps ? ("H", "V") : ("L", " ");
            svg.Add($"{move}{X[x]}{turn}{Y[y]}");
        }

        svg.Add($"'/>\n");
    }

    /// <summary>Marks points, each with its position and its tooltip, unless there are many.</summary>
    public void WritePoints(Markup svg, List<(int Index, (double X, double Y) Item)> points, Func<int, string> describe)
    {
        var radius = X.To - X.From < 10 * points.Count ? 2 : 3;
        foreach (var (i, (x, y)) in points.Count <= MostMarkers ? points : [])
        {
            svg.Add($"<circle class='point' data-point='{i}' cx='{X[x]}' cy='{Y[y]}' r='{radius}'>");
            svg.Add($"<title>{describe(i)}</title></circle>\n");
        }
    }

    /// <summary>Picks out one point, and names it above the plot.</summary>
    public void WriteCallout(Markup svg, double x, double y, string words)
    {
        var text = Lettering.Fit(words, X.To);
        var half = Lettering.Width(text) / 2;
        var middle = Math.Max(half + 4, Math.Min(X[x], X.To + Chart.Margin - half));
        svg.Add($"<g class='best'><path class='rule' d='M{X[x]} {Y.To - 2}V{Y[y] - 6}'/>");
        svg.Add($"<circle class='dot' cx='{X[x]}' cy='{Y[y]}' r='5'/>");
        svg.Add($"<text class='flag middle' x='{middle}' y='{Y.To - 8}'>{text}</text></g>\n");
    }
}
