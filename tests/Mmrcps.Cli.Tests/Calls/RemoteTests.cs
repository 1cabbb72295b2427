using System.Text.RegularExpressions;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Calls;

public sealed partial class RemoteTests(KeyedServer server) : IClassFixture<KeyedServer>, IDisposable
{
    private readonly Workspace work = new() { Variables = { ["MMRCPS_API_KEY"] = KeyedServer.Key } };

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("solve random.json --seed 7 --format json")]
    [InlineData("tradeoff shed.json --format json")]
    [InlineData("verify shed.json empty.json --format json")]
    public async Task A_server_gives_the_same_answer(string arguments)
    {
        work.Write("random.json", new RandomProject(12).Build().ToJson());
        work.Write("empty.json", """{ "activities": [{ "activityId": "roof" }] }""");

        var here = await work.RunAsync(arguments);
        var there = await work.RunAsync($"{arguments} --server {server.Address}");

        Assert.NotEmpty(here.Lines);
        Assert.Equal((here.Code, Elapsed().Replace(here.Out, "")), (there.Code, Elapsed().Replace(there.Out, "")));
    }

    [Fact]
    public async Task A_wrong_key_is_the_servers_refusal_and_is_not_echoed()
    {
        var run = await work.RunAsync($"solve shed.json --server {server.Address} --api-key not-the-right-key");

        Assert.Equal(3, run.Code);
        Assert.Contains("does not know this caller", run.Error);
        Assert.DoesNotContain("not-the-right-key", run.Error);
    }

    [Fact]
    public async Task A_server_that_has_stopped_is_exit_status_3()
    {
        var stopped = new KeyedServer();
        await stopped.InitializeAsync();
        await stopped.DisposeAsync();

        var run = await work.RunAsync($"solve shed.json --server {stopped.Address} --format json");

        Assert.Equal((3, ""), (run.Code, run.Out));
        Assert.StartsWith("error: The server is unavailable", run.Errors[^1]);
    }

    [Fact]
    public async Task Ctrl_C_keeps_the_best_that_the_server_has_sent()
    {
        work.Write("long.json", new RandomProject(200).Build().ToJson());

        var run = await work.RunOnTerminalAsync(
            $"solve long.json --method search --time-limit 600 -o plan.json --server {server.Address}",
            interruptAt: "Ctrl-C keeps it");

        Assert.Equal(0, run.Code);
        Assert.Equal(0, (await work.RunAsync("verify long.json plan.json")).Code);
    }

    [GeneratedRegex(@", ""elapsedSeconds"": [-+.\deE]+")]
    private static partial Regex Elapsed();
}
