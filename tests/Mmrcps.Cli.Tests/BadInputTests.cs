namespace Mmrcps.Cli.Tests;

public sealed class BadInputTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Every_fault_of_every_file_comes_at_once_with_its_line_and_nothing_is_solved()
    {
        work.Write("bad.json", """
            { "dedline": 5, "activities": [
              { "id": "dig", "predecessors": ["pour"], "modes": [{ "duration": -1 }] },
              { "id": "pour", "predecessors": ["dig", "digg"], "modes": [{ "duration": 1 }] } ] }
            """);
        work.Write("cut.json", Workspace.Shed[..200]);

        var run = await work.RunAsync("solve shed.json bad.json cut.json absent.json . --format json");

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Collection(
            run.Errors,
            error => Assert.Matches("^error: bad.json:1: .*dedline.*deadline", error),
            error =>
                Assert.Equal(
                    "error: bad.json:2: project.activities[0].modes[0].duration: Must not be negative, but is -1.",
                    error),
            error =>
                Assert.StartsWith(
                    "error: bad.json:2: project.activities[0].predecessors[0]: A cycle: 'dig' → 'pour' → 'dig'", error),
            error =>
                Assert.StartsWith(
                    "error: bad.json:3: project.activities[1].predecessors[1]: There is no activity 'digg'. " +
                    "Did you mean 'dig'?",
                    error),
            error => Assert.StartsWith("error: cut.json:", error),
            error => Assert.Equal("error: absent.json: There is no such file.", error),
            error => Assert.StartsWith("error: .: This is a folder.", error));
    }

    [Fact]
    public async Task A_sheets_fault_names_its_cell_and_a_flag_settles_what_is_ambiguous()
    {
        work.Write("bids.csv", "Activity;Duration;Cost;Predecessors\ndig;2;1,234;\npour;3;5;dug\n");

        var refused = await work.RunAsync("solve bids.csv");
        work.Write("bids.csv", work.Read("bids.csv").Replace("dug", "dig"));
        var settled = await work.RunAsync("solve bids.csv --decimal-mark point --method rules --format json");

        Assert.Matches(
            "error: bids.csv: cell C2: .*--decimal-mark.*\nerror: bids.csv: cell D3: .*Did you mean 'dig'",
            refused.Error);
        Assert.Equal(1239, settled.Result.Schedule.TotalCost);
    }

    [Theory]
    [InlineData("slove shed.json", "Did you mean 'solve'?")]
    [InlineData("solve shed.json --metod rules", "There is no option --metod. Did you mean '--method'?")]
    [InlineData("solve shed.json --method MT-5-1", "not 'MT-5-1'")]
    [InlineData("solve shed.json --time-limit 0,5", "--time-limit takes a number of seconds")]
    [InlineData("solve shed.json --time-limit=NaN", "--time-limit: Must be a finite number")]
    [InlineData("solve shed.json --threads 65", "--threads: Must be at most 64")]
    [InlineData("solve shed.json --deadline -3", "--deadline: Must not be negative")]
    [InlineData("solve shed.json --deadline soon", "--deadline takes a period")]
    [InlineData("solve shed.json --output plan.pdf", "must end in .html")]
    [InlineData("solve shed.json --output ./shed.json", "the project's own file")]
    [InlineData("solve shed.json --output absent/plan.csv", "folder does not exist")]
    [InlineData("solve shed.json shed.json --output plan.csv", "takes one project")]
    [InlineData("solve shed.json --server ftp://localhost", "--server takes an address")]
    [InlineData("verify shed.json", "See 'mmrcps verify --help'")]
    [InlineData("tradeoff shed.json --method rules", "--method: The paper's rules do not look at the deadline")]
    public async Task Bad_usage_gets_one_line_and_exit_status_2(string arguments, string error)
    {
        var run = await work.RunAsync(arguments);

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(error, Assert.Single(run.Errors));
        Assert.Equal(Workspace.Shed, work.Read("shed.json"));
    }
}
