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
}
