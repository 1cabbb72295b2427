using Mmrcps.Cli.Terminal;
using Mmrcps.Planning.Results;
using Mmrcps.Reports.Plans;
using Mmrcps.Text;
using Mmrcps.V1;
using static Mmrcps.Cli.Views.Figures;

namespace Mmrcps.Cli.Views;

/// <summary>A schedule's chance of finishing on time, and what puts it at risk.</summary>
internal sealed class RiskView(Screen screen, Project project, Risk risk)
{
    private const int MostBars = 14, BarWidth = 40, DriversInBrief = 3;
    private const double UsualConfidence = 0.8;

    private readonly ProjectTimes times = new(project);
    private readonly Dictionary<string, string> names = project.Activities.ToDictionary(a => a.Id, a => a.Name);
    private readonly Dictionary<string, string> events = project.RiskEvents.ToDictionary(e => e.Id, e => e.Name);

    public void Write()
    {
        WriteSpread();
        var runs = RiskFigures.HasLateRuns(risk) ? "Late runs" : "Runs behind plan";
        screen.WriteSection(
            risk.Drivers,
            new("Driver", IdOf),
            new("Name", driver => (driver.EventId == "" ? names : events).GetValueOrDefault(IdOf(driver), "")),
            new("Kind", driver => driver.EventId == "" ? "" : "event"),
            new(runs, driver => $"{driver.Share:0%}", IsFigure: true),
            new("Mean overrun", driver => $"{RiskFigures.Overrun(driver, times):0.0}", IsFigure: true));
        WriteChance();
    }

    /// <summary>For the summary of a solve.</summary>
    public void WriteInBrief()
    {
        WriteChance();
        if (risk.Drivers.Count > 0)
        {
            var drivers = risk.Drivers.Take(DriversInBrief).Select(driver => $"{IdOf(driver)} {driver.Share:0%}");
            screen.Labelled("Drivers", string.Join(", ", drivers));
        }

        if (risk.Safety is { Curve: [var cheapest, ..] } safety)
        {
            var rival = $"the cheapest plan found, whose chance is {Chance(cheapest.OnTimeProbability)}";
            var price = times.CostsAreDays
                ? $"takes {safety.Cost:N0} more days off"
                : $"costs {Money(safety.Cost)} more";
            screen.Labelled("Safety", Cents.IsZero(safety.Cost) ? "is free" : $"{price} than {rival}");
        }
    }

    private static string IdOf(RiskDriver driver) => driver.EventId == "" ? driver.ActivityId : driver.EventId;

    private void WriteChance()
    {
        var isSafe = risk.Safety?.Reached ?? risk.OnTimeProbability >= UsualConfidence;
        screen.Label("Chance").Write(Chance(risk.OnTimeProbability), isSafe ? Style.Green : Style.Yellow)
            .Write($" of finishing by {Time(risk.TargetDate, risk.Target)}")
            .Line($" (± {RiskFigures.Margin(risk):0.#}%, from {Wording.Count(risk.Runs, "run")})", Style.Dim);
        foreach (var point in risk.Percentiles)
        {
            var cost = point.TotalCost == 0 || times.CostsAreDays ? "" : $", cost {Money(point.TotalCost)}";
            screen.Labelled($"P{point.Percent}", $"{Time(point.FinishDate, point.Finish)}{cost}");
        }

        if (risk.HasMaxLagBreakProbability)
        {
            screen.Labelled("Max lags", $"{Chance(risk.MaxLagBreakProbability)} of the runs break one, and go on");
        }
    }

    /// <summary>A bar for each stretch of finishes. No bar holds both runs that are on time and late ones.</summary>
    private void WriteSpread()
    {
        if (risk.Finishes is not [var first, .., var last])
        {
            return;
        }

        var width = ((last.Finish - first.Finish) / MostBars) + 1.0;
        var ends = risk.Finishes.GroupBy(point => Math.Ceiling((point.Finish - risk.Target) / width))
            .Select(stretch => stretch.Last()).ToList();
        var bars = ends.Select((end, i) => (End: end, Share: end.Probability - (i > 0 ? ends[i - 1].Probability : 0)))
            .ToList();
        var longest = bars.Max(bar => bar.Share);
        screen.WriteSection(
            bars,
            new("Finish by", bar => Time(bar.End.FinishDate, bar.End.Finish), IsFigure: true),
            new("Chance", bar => Chance(bar.End.Probability), IsFigure: true),
            new("", bar => bar.End.Finish > risk.Target ? "late" : "", Style: Style.Red),
            new("Runs", bar => new('▇', (int)Math.Round(BarWidth * bar.Share / longest)), Style: Style.Cyan));
    }
}
