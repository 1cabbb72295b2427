using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class VerifyTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData(6, 0, "Status    valid")]
    [InlineData(5, 1, "✗ 'roof' is 1 working day too early for its link: it cannot start until 'walls' finishes.")]
    public async Task Verify_lists_what_is_broken_and_prices_the_schedule(int roof, int code, string said)
    {
        work.Write("mine.json", $$"""
            { "activities": [{ "activityId": "base", "modeId": "slow" },
              { "activityId": "walls", "modeId": "bid", "start": 4 },
              { "activityId": "roof", "modeId": "own", "start": {{roof}} }] }
            """);

        var run = await work.RunAsync("verify shed.json mine.json");

        Assert.Equal(code, run.Code);
        Assert.Contains(said, run.Out);
        Assert.Contains("Cost      660.00", run.Out);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public async Task A_replan_saved_as_a_sheet_keeps_what_it_took_as_planned(string format)
    {
        const string Range = "--uncertainty 0.9,1.5";
        await work.RunAsync("solve shed.json --output plan.json");
        var solved = await work.RunAsync(
            $"solve shed.json {Range} --baseline plan.json --status-date 5 --as-planned -o re.{format} --format json");

        var verified = await work.RunAsync($"verify shed.json re.{format} --format json");
        var measured = await work.RunAsync($"risk shed.json re.{format} {Range} --format json");

        Assert.Equal(solved.Result.Schedule, VerifyResponse.Parser.ParseJson(verified.Out).Schedule);
        Assert.Equal(solved.Result.Risk, RiskResponse.Parser.ParseJson(measured.Out).Risk);
        Assert.Empty(measured.Error);
    }
}
