using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class RiskTests : IDisposable
{
    private const string Range = "--uncertainty 0.9,1.5 --deadline 2027-03-10";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Risk_gives_the_figures_that_the_solve_did_on_any_threads()
    {
        var solved = await work.RunAsync($"solve shed.json {Range} --seed 3 --output plan.csv --format json");

        var json = await work.RunAsync($"risk shed.json plan.csv {Range} --seed 3 --threads 2 --format json");
        var text = await work.RunAsync($"risk shed.json plan.csv {Range} --runs 500");

        Assert.Equal(solved.Result.Risk, RiskResponse.Parser.ParseJson(json.Out).Risk);
        Assert.Matches(@"(?s)Finish by.*late.*Driver.*Pour the base.*Chance .* from 500 runs.*understates", text.Out);
    }

    [Fact]
    public async Task Where_no_run_is_late_the_drivers_are_not_said_to_be_of_late_ones()
    {
        const string Flags = "--uncertainty 0.9,1.5 --deadline 2027-06-01 --placement early";
        await work.RunAsync($"solve shed.json {Flags} --output plan.json");

        var run = await work.RunAsync($"risk shed.json plan.json {Flags}");

        Assert.Matches("(?s)Driver .* Runs behind plan.*Chance +100%", run.Out);
    }

    [Fact]
    public async Task A_confidence_out_of_reach_says_so_and_names_a_deadline()
    {
        var run = await work.RunAsync("solve shed.json --uncertainty 1,3 --deadline 2027-03-08 --confidence 90%");

        Assert.Equal(0, run.Code);
        Assert.Matches(@"(?s)the safest found, but not 90% sure.*deadline\s+of\s+2027-03-1", run.Out);
    }

    [Theory]
    [InlineData("--uncertainty 30%", "--uncertainty takes two multiples")]
    [InlineData("--uncertainty 0.9,0.3", "--uncertainty: Must be from 1 to 100")]
    [InlineData("--correlation 2", "--correlation: ")]
    [InlineData("--confidence 0.8", "--confidence: No duration varies")]
    [InlineData(Range + " --confidence 80", "--confidence: Must be above 0 and at most 0.99")]
    [InlineData(Range + " --runs 3", "--runs: ")]
    public async Task A_bad_flag_is_named(string flags, string said)
    {
        var run = await work.RunAsync($"solve shed.json {flags}");

        Assert.Equal(2, run.Code);
        Assert.Contains(said, run.Error);
    }
}
