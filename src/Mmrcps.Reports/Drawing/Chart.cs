namespace Mmrcps.Reports.Drawing;

/// <summary>An SVG drawing, styled by class alone so that it works under a strict content security policy.</summary>
internal abstract class Chart
{
    public const int DefaultWidth = 960;

    public const double Margin = 12;

    public const double LineHeight = 18;

    /// <summary>The chart as a file of its own, with its styles.</summary>
    public string ToSvg() => Markup.ToText(svg => Write(svg, styled: true));

    /// <inheritdoc cref="ToSvg"/>
    public void WriteSvg(Stream stream) => Markup.ToStream(stream, svg => Write(svg, styled: true));

    /// <summary>The chart for a page that loads <see cref="StyleSheets.Charts"/>.</summary>
    public string ToBareSvg(CancellationToken cancellation = default) =>
        Markup.ToText(svg => Write(svg, styled: false), cancellation);

    public abstract void Write(Markup svg, bool styled);

    protected static void Open(Markup svg, string kind, string label, double width, double height, bool styled)
    {
        svg.Add($"<svg xmlns='http://www.w3.org/2000/svg' class='chart {kind}' role='img' aria-label='{label}' ");
        svg.Add($"width='{width}' height='{height}' viewBox='0 0 {width} {height}'>\n");
        if (styled)
        {
            svg.AddStyle(StyleSheets.Charts);
            svg.Add($"<rect class='paper' width='{width}' height='{height}'/>\n");
        }
    }

    protected static void WriteHeading(Markup svg, string title, double width)
    {
        // Widths are estimated for smaller, lighter type.
        if (title is not "")
        {
            svg.Add($"<text class='heading' x='{Margin}' y='22'>{Lettering.Fit(title, width / 1.45)}</text>\n");
        }
    }

    /// <summary>Where each of a legend's entries goes, flowing from left to right and then down.</summary>
    public static List<(string Text, double X, double Y)> Flow(IEnumerable<string> entries, double key, double width)
    {
        var placed = new List<(string, double, double)>();
        var (x, y) = (Margin, LineHeight);
        foreach (var text in entries.Select(entry => Lettering.Fit(entry, Math.Min(280, width - key - (2 * Margin)))))
        {
            var length = key + Lettering.Width(text);
            if (x > Margin && x + length > width - Margin)
            {
                (x, y) = (Margin, y + LineHeight);
            }

            placed.Add((text, x, y));
            x += length + 14;
        }

        return placed;
    }
}
