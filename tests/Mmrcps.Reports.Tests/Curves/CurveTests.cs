using System.Xml.Linq;
using Mmrcps.Reports.Curves;
using Mmrcps.V1;

namespace Mmrcps.Reports.Tests.Curves;

public sealed class CurveTests
{
    private static readonly TradeoffResponse[] Points = [Point(5, 900, 1400), Point(6, 600, 1200), Point(8, 500, 1300)];

    [Fact]
    public void With_overhead_the_tradeoff_has_both_costs_against_the_finish_and_marks_the_lowest()
    {
        var project = Samples.Of(("dig", 5, ""));
        (project.OverheadCost, project.Calendar) = (100, new Calendar { StartDate = "2027-03-01" });

        var chart = XElement.Parse(new TradeoffChart(project, Points).ToSvg());

        var series = chart.WithClass("series").ConvertAll(line => line.WithClass("point"));
        Assert.Equal(
            ["Total cost: 1,200.00 at 8 Mar 2027", "Direct cost: 600.00 at 8 Mar 2027"],
            series.Select(points => points[1].Value));
        Assert.Equal(["Lowest: 1,200, 8 Mar 2027"], chart.Texts("flag"));
        Assert.Equal(series[0][1].Number("cx"), chart.WithClass("dot").Single().Number("cx"));
    }

    [Fact]
    public void A_tradeoff_that_was_cut_short_says_so_and_marks_no_lowest_point()
    {
        var project = Samples.Of(("dig", 5, ""));
        project.OverheadCost = 100;

        var chart = XElement.Parse(new TradeoffChart(project, [Points[0], new(Points[2]) { CutShort = true }]).ToSvg());

        Assert.Contains("stopped early", chart.Value);
        Assert.DoesNotContain("Lowest", chart.Value);
        Assert.Empty(chart.WithClass("best"));
    }

    [Fact]
    public void With_no_price_on_time_the_tradeoff_is_one_cost_against_the_deadline()
    {
        var chart = XElement.Parse(new TradeoffChart(Samples.Of(("dig", 5, "")), Points).ToSvg());

        Assert.Equal("Total cost: 1,400.00 at 6", Assert.Single(chart.WithClass("series")).WithClass("point")[0].Value);
        Assert.Empty(chart.WithClass("best"));
    }

    [Fact]
    public void Finishes_are_split_at_the_deadline_and_the_safety_is_priced()
    {
        var (project, result) = Samples.Slab();
        project.Deadline = 12;
        result.Risk = new()
        {
            OnTimeProbability = 0.8,
            Target = 12,
            Runs = 1000,
            Finishes = { Chance(10, 0.5), Chance(12, 0.8), Chance(13, 1) },
            Percentiles = { new Percentile { Percent = 80, Finish = 12, TotalCost = 1600 } },
            Drivers = { new RiskDriver { ActivityId = "dig", Share = 0.75, MeanOverrun = 1.5 } },
            Safety = new()
            {
                Confidence = 0.9,
                Cost = 125,
                WorkableDeadline = 13,
                Curve = { new ConfidencePoint { OnTimeProbability = 0.1, TotalCost = 1400, Finish = 12 } },
            },
        };

        var page = Samples.Page(project, result);

        var spread = page.WithClass("finishes").Single();
        Assert.Equal("20% of runs end here, and 100% by 13", spread.WithClass("late").Single(IsColumn).Value);
        Assert.Equal(3, spread.WithClass("column").Count);
        Assert.Contains("Dig out75%1.5 periods", page.Value);
        Assert.Contains("understates the risk", page.Value);
        Assert.Contains("costs 125.00 more than the cheapest plan. A deadline of 13 would do.", page.Value);
        Assert.Equal(["Asked for 90%", "This plan: 80%"], page.WithClass("confidence").Single().Texts("flag"));

        static bool IsColumn(XElement element) => element.Name.LocalName == "rect";
    }

    [Theory]
    [InlineData(0, 0, 0.0)]
    [InlineData(1_500_000_000, 1, double.NaN)]
    [InlineData(5, 1_500_000_000, 1e300)]
    public void An_absurd_risk_gives_a_small_finite_drawing(int target, int finish, double probability)
    {
        var (project, result) = Samples.Slab();
        project.Calendar = new Calendar { StartDate = "2027-03-01" };
        result.Risk = new() { Target = target, Finishes = { Chance(finish, probability) }, Safety = new() };

        var html = Samples.Html(project, result);

        Assert.DoesNotMatch("NaN|Infinity", html);
        Assert.InRange(html.Length, 1, 80_000);
    }

    [Theory]
    [InlineData(0.8, "Drives a late finish")]
    [InlineData(1, "Drives a finish behind plan")]
    public void Drivers_are_said_to_make_the_finish_late_only_if_some_run_is(double onTime, string heading)
    {
        var (project, result) = Samples.Slab();
        result.Risk = new() { OnTimeProbability = onTime, Drivers = { new RiskDriver { ActivityId = "dig" } } };

        Assert.Contains(heading, Samples.Html(project, result));
    }

    private static FinishChance Chance(int finish, double probability) =>
        new() { Finish = finish, Probability = probability };

    private static TradeoffResponse Point(int finish, double direct, double total) => new()
    {
        Deadline = finish + 1,
        DirectCost = direct,
        Result = new() { Schedule = new() { Finish = finish, TotalCost = total } },
    };
}
