using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>Cumulative spending against time.</summary>
/// <param name="plan">With a whole schedule.</param>
internal sealed class SpendingChart(PlanLayout plan) : Chart
{
    private const double PlotHeight = 190;
    private const int MostPoints = 160;

    public override void Write(Markup svg, bool styled)
    {
        var (schedule, spending) = (plan.Schedule!, new Spending(plan.Times, plan.Schedule!));
        var (first, last) = (plan.Time.Low, (double)schedule.Finish);
        var line = Enumerable.Range(0, MostPoints + 1)
            .Select(i => Math.Round(first + ((last - first) * i / MostPoints))).Distinct()
            .Select(time => (X: time, Y: spending.By((int)time))).ToList();
        var (least, most) = (Math.Min(0, line.Min(point => point.Y)), Math.Max(0.01, line.Max(point => point.Y)));
        var levels = new Scale(least, most, PlotHeight, 0).Ticks(gap: 32);
        var x = plan.Time with { From = Plot.LeftOf(levels) };
        var (timescale, flags) = (new Timescale(plan.Times.Timeline, x), new Flags(plan.Marks(), x, plan.Width));
        var top = flags.Height + timescale.Height;
        var plot = new Plot(x, new(least, most, top + 24 + PlotHeight, top + 24));

        Open(svg, "spending", "Cumulative spending", plan.Width, plot.Y.From + 10, styled);
        flags.WriteNames(svg, 0);
        timescale.WriteLabels(svg, top);
        timescale.WriteGrid(svg, top, plot.Y.From);
        flags.WriteRules(svg, top, plot.Y.From);
        plot.WriteLevels(svg, levels);
        svg.Add($"<g class='c0'><path class='area' d='M{x[first]} {plot.Y[0]}");
        line.ForEach(point => svg.Add($"L{x[point.X]} {plot.Y[point.Y]}"));
        svg.Add($"V{plot.Y[0]}z'/>");
        plot.WriteLine(svg, line);
        svg.Add($"</g>");
        foreach (var ((from, _), (until, spent)) in line.Zip(line.Skip(1)))
        {
            var (left, right) = (x[from], x[until]);
            svg.Add($"<path class='hover' d='M{left} {top}H{right}V{plot.Y.From}H{left}'>");
            svg.Add($"<title>{Captions.Money(spent)} by {plan.Times.Finish((int)until)}</title></path>");
        }

        WriteAmount(svg, plot, last, schedule.TotalCost);
        if (plan.Today is { } today && today > first && x[last] - x[today] > 90)
        {
            WriteAmount(svg, plot, today, spending.By(today));
        }

        svg.Add($"\n</svg>\n");
    }

    private static void WriteAmount(Markup svg, Plot plot, double time, double amount)
    {
        var (x, y, text) = (plot.X[time], plot.Y[amount], Captions.Money(amount));
        var (anchor, offset) = x - plot.X.From > Lettering.Width(text) + 6 ? (" end", -6) : ("", 6);
        svg.Add($"<circle class='dot' cx='{x}' cy='{y}' r='4'/>");
        svg.Add($"<text class='flag amount{anchor}' x='{x + offset}' y='{y - 8}'>{text}</text>");
    }
}
