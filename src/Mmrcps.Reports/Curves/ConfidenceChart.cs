using Mmrcps.Reports.Drawing;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Reports.Curves;

/// <summary>Cost against confidence: the schedules that were tried, and the one that was taken.</summary>
/// <param name="plan">With a schedule.</param>
/// <param name="risk">With its safety.</param>
internal sealed class ConfidenceChart(PlanLayout plan, Risk risk) : Chart
{
    private const double Top = 46;
    private const double Bottom = 200;

    public override void Write(Markup svg, bool styled)
    {
        var tried = risk.Safety.Curve.ToList();
        var line = tried.ConvertAll(point => (X: Share(point.OnTimeProbability), Y: point.TotalCost));
        var (chance, cost) = (Share(risk.OnTimeProbability), plan.Schedule!.TotalCost);
        var y = Scale.Around([cost, .. line.Select(point => point.Y)], Bottom, Top, log: false);
        var levels = y.Ticks(gap: 32);
        var plot = new Plot(new(0, 1, Plot.LeftOf(levels) + 4, plan.Width - (2 * Margin)), y);

        Open(svg, "confidence", "Cost against confidence", plan.Width, Bottom + 44, styled);
        svg.Add($"<text class='muted' x='{Margin}' y='14'>Total cost</text>");
        plot.WriteLevels(svg, levels);
        plot.WriteTicks(svg, plot.X.Ticks(gap: 44), Captions.Chance);
        svg.Add($"<text class='muted middle' x='{(plot.X.From + plot.X.To) / 2}' y='{Bottom + 36}'>");
        svg.Add($"Chance of finishing on time</text>\n");
        var asked = Share(risk.Safety.Confidence);
        var (anchor, offset) = asked < 0.5 ? ("", 5) : (" end", -5);
        svg.Add($"<path class='rule planned' d='M{plot.X[asked]} {Top}V{Bottom}'/>");
        svg.Add($"<text class='flag planned{anchor}' x='{plot.X[asked] + offset}' y='{Top + 12}'>");
        svg.Add($"Asked for {Captions.Chance(asked)}</text><g class='series c0'>");
        plot.WriteLine(svg, line);
        plot.WritePoints(svg, [.. line.Index()], i =>
            $"{Captions.Chance(line[i].X)} for {Captions.Money(line[i].Y)}, " +
            $"planned to finish {plan.Times.Finish(tried[i].Finish)}");
        svg.Add($"</g>");
        plot.WriteCallout(svg, chance, cost, $"This plan: {Captions.Chance(chance)}");
        svg.Add($"</svg>\n");
    }

    private static double Share(double value) => value > 0 ? Math.Min(1, value) : 0;
}
