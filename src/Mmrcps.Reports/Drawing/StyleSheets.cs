namespace Mmrcps.Reports.Drawing;

/// <summary>The style sheets under <c>Styles</c>.</summary>
internal static class StyleSheets
{
    /// <summary>Styles every chart. A page that shows a chart's bare markup must load it.</summary>
    public const string Charts = "charts.css";

    public const string Report = "report.css";

    public static Stream Open(string name) => typeof(StyleSheets).Assembly.GetManifestResourceStream(name)!;
}
