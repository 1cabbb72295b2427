namespace Mmrcps.Cli.Tests.Input;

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

    [Fact]
    public async Task A_flag_is_offered_for_an_encoding_and_for_a_date()
    {
        File.WriteAllBytes(work.PathOf("old.csv"), [.. "Activity,Duration\nCaf"u8, 0xE9, .. ",2\n"u8]);
        work.Write("dated.csv", "Start date,03/04/2027\n\nActivity,Duration\ndig,2\n");

        var run = await work.RunAsync("solve old.csv dated.csv");

        Assert.Collection(
            run.Errors,
            error => Assert.Matches("^error: old.csv: cell A2: .*'Café'.*--encoding NAME", error),
            error => Assert.Matches("^error: dated.csv: cell B1: .*--date-order dmy", error));
    }

    [Theory]
    [InlineData("verify dig.json old.json", "old.json:3: schedule.activities[1].start")]
    [InlineData("solve dig.json --baseline old.json", "old.json:3: options.baseline.activities[1].start")]
    [InlineData("tradeoff dig.json --baseline bare.json", "bare.json:2: options.baseline.activities[1].activity_id")]
    [InlineData("verify dig.json old.csv", "old.csv: cell C3: Activity 'pour', start")]
    [InlineData("solve dig.json --baseline old.csv", "old.csv: cell C3: Activity 'pour', start")]
    public async Task A_fault_in_a_schedule_names_its_line_or_cell(string arguments, string place)
    {
        work.Write("dig.json", """{ "activities": [{ "id": "dig", "modes": [{ "duration": 2 }] }] }""");
        work.Write("old.json", """
            { "schedule": { "activities": [
              { "activityId": "dig", "start": 0 },
              { "activityId": "pour", "start": 2000000000 } ] } }
            """);
        work.Write("bare.json", """
            { "activities": [{ "activityId": "dig", "start": 0 },
              { "activityId": "dig", "start": 1 }] }
            """);
        work.Write("old.csv", "Activity,Mode,Start\ndig,1,0\npour,1,2000000000\n");

        var run = await work.RunAsync(arguments);

        Assert.Equal(2, run.Code);
        Assert.StartsWith($"error: {place}: ", Assert.Single(run.Errors));
    }

    [Theory]
    [InlineData("verify plan.json shed.json", "plan.json: This is a result, where a project is needed.")]
    [InlineData("verify shed.json shed.json", "shed.json: This is a project, where a result or a schedule is needed.")]
    public async Task A_result_and_a_project_in_each_others_places_are_named_as_such(string arguments, string error)
    {
        work.Write("plan.json", """{ "status": "SOLVE_STATUS_FEASIBLE", "schedule": { "activities": [] } }""");

        var run = await work.RunAsync(arguments);

        Assert.Equal((2, $"error: {error}"), (run.Code, Assert.Single(run.Errors)));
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
    [InlineData("tradeoff shed.json --against crow", "--against: There is no resource")]
    [InlineData("tradeoff shed.json --deadline 9", "--deadline needs --against")]
    [InlineData("tradeoff shed.json --method rules", "--method: The paper's rules do not look at the deadline")]
    public async Task Bad_usage_gets_one_line_and_exit_status_2(string arguments, string error)
    {
        var run = await work.RunAsync(arguments);

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(error, Assert.Single(run.Errors));
        Assert.Equal(Workspace.Shed, work.Read("shed.json"));
    }
}
