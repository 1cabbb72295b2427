using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class TradeoffTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Tradeoff_draws_its_curve_and_saves_it()
    {
        var run = await work.RunAsync("tradeoff shed.json -o curve.csv -o curve.svg");

        Assert.Equal((0, 5), (run.Code, run.Out.Count(cell => cell == '●')));
        Assert.Matches(@"2027-03-09 +7 +660.00 +200.00 +optimal +← meets the project's deadline", run.Out);
        Assert.Contains("costs 260.00 more than the cheapest, and ends 4 working days sooner", run.Out);
        Assert.Contains("9,2027-03-11,600.00,optimal", work.Read("curve.csv"));
        Assert.Contains("Shed: the cost of time", work.Read("curve.svg"));
    }

    [Fact]
    public async Task Against_a_crew_it_shows_what_each_step_costs()
    {
        var run = await work.RunAsync("tradeoff shed.json --against crew --deadline 2027-03-11 -o a.csv -o a.svg");

        Assert.Matches(@"1 +2027-03-11 +660.00 +optimal\n +2 +2027-03-11 +600.00 +60.00 +optimal +← within", run.Out);
        Assert.Contains("There is no schedule with less than 1 of", run.Out);
        Assert.Contains("2,600.00,60.00,optimal,9,2027-03-11", work.Read("a.csv"));
        Assert.Contains("Shed: cost against crew", work.Read("a.svg"));
    }

    [Fact]
    public async Task Against_points_with_no_limit_it_names_none()
    {
        work.Write(
            "bids.csv",
            "Partner,Points\nA,2\nB,1\n\nActivity,Partner,Duration,Cost\nroof,A,3,100\n,B,3,130\n");

        var run = await work.RunAsync("tradeoff bids.csv --against points -o a.svg");

        Assert.Matches(@"2 +3 +100.00 +30.00 +optimal\n", run.Out);
        Assert.DoesNotContain("Within the limit", work.Read("a.svg"));
    }

    [Fact]
    public async Task Tradeoff_as_json_is_a_point_a_line_with_its_schedule()
    {
        var run = await work.RunAsync("tradeoff shed.json --points 3 --format json");

        Assert.Equal(
            [(5, 860.0, 3), (7, 660.0, 3), (9, 600.0, 3)],
            run.Lines.Select(TradeoffResponse.Parser.ParseJson)
                .Select(p => (p.Deadline, p.Result.Schedule.TotalCost, p.Result.Schedule.Activities.Count)));
    }
}
