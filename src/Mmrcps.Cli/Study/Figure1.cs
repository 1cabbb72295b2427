using Mmrcps.Engine.Rules;
using Mmrcps.Reports;
using Mmrcps.Reports.Drawing;

namespace Mmrcps.Cli.Study;

/// <summary>
/// The paper's Figure 1: each method's mean deviation against the resource factor and the resource strength.
/// </summary>
internal sealed class Figure1(IReadOnlyList<Trial> trials) : Chart
{
    private const int PanelWidth = 560;
    private const int PanelHeight = 520;

    public IReadOnlyList<LineChart> Panels { get; } =
    [
        Panel("(a) By resource factor", "Resource factor", trials, trial => trial.ResourceFactor),
        Panel("(b) By resource strength", "Resource strength", trials, trial => trial.ResourceStrength),
    ];

    public bool IsEmpty => Panels[0].Series[0].Points.Count == 0;

    public override void Write(Markup svg, bool styled)
    {
        const string Label = "Mean deviation by resource factor and strength";
        Open(svg, "lines", Label, Panels.Count * PanelWidth, PanelHeight, styled);
        foreach (var (i, panel) in Panels.Index())
        {
            svg.Add($"<g transform='translate({i * PanelWidth})'>");
            panel.Write(svg, styled: false);
            svg.Add($"</g>\n");
        }

        svg.Add($"</svg>\n");
    }

    private static LineChart Panel(
        string title, string label, IReadOnlyList<Trial> trials, Func<Trial, double?> parameter)
    {
        var levels = trials.Where(trial => trial.IsCommon && parameter(trial) is not null)
            .GroupBy(trial => parameter(trial)!.Value).OrderBy(level => level.Key).ToList();
        return new()
        {
            Title = title,
            XLabel = label,
            YLabel = "Mean deviation from the best method, %",
            Width = PanelWidth,
            Height = PanelHeight,
            Series = [.. Rule.All.Select((rule, i) => new Series(
                rule.Name, levels.ConvertAll(level => (level.Key, level.Average(trial => trial.Deviation(i))))))],
        };
    }
}
