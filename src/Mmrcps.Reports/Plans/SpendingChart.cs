using Mmrcps.Reports.Drawing;

namespace Mmrcps.Reports.Plans;

/// <summary>Cumulative spending, on the Gantt chart's time scale.</summary>
/// <param name="plan">With a whole schedule.</param>
internal sealed class SpendingChart(PlanLayout plan) : Chart
{
    private const double PlotHeight = 190;
    private const int MostPoints = 160;

    public override void Write(Markup svg, bool styled)
    {
        var (schedule, spending) = (plan.Schedule!, new Spending(plan));
        var (first, last) = (plan.Time.Low, (double)schedule.Finish);
        var line = Enumerable.Range(0, MostPoints + 1)
            .Select(i => Math.Round(first + ((last - first) * i / MostPoints))).Distinct()
            .Select(time => (X: time, Y: spending.By((int)time))).ToList();
        var top = plan.Flags.Height + plan.Timescale.Height;
        var (least, most) = (Math.Min(0, line.Min(point => point.Y)), Math.Max(0.01, line.Max(point => point.Y)));
        var plot = new Plot(plan.Time, new(least, most, top + PlotHeight, top + 24));

        Open(svg, "spending", "Cumulative spending", plan.Width, plot.Y.From + 10, styled);
        plan.Flags.WriteNames(svg, 0);
        plan.Timescale.WriteLabels(svg, top);
        plan.WriteGrid(svg, top, plot.Y.From);
        plot.WriteLevels(svg, plot.Y.Ticks(gap: 32));
        svg.Add($"<g class='c0'><path class='area' d='M{plan.Time[first]} {plot.Y[0]}");
        line.ForEach(point => svg.Add($"L{plan.Time[point.X]} {plot.Y[point.Y]}"));
        svg.Add($"V{plot.Y[0]}z'/>");
        plot.WriteLine(svg, line);
        svg.Add($"</g>");
        foreach (var ((from, _), (until, spent)) in line.Zip(line.Skip(1)))
        {
            var (left, right) = (plan.Time[from], plan.Time[until]);
            svg.Add($"<path class='hover' d='M{left} {top}H{right}V{plot.Y.From}H{left}'>");
            svg.Add($"<title>{Captions.Money(spent)} by {plan.Times.Finish((int)until)}</title></path>");
        }

        WriteAmount(svg, plot, last, schedule.TotalCost);
        if (plan.Today is { } today && today > first && plan.Time[last] - plan.Time[today] > 90)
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
