using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Cli.Tests.Jobs;

public sealed class JobsTests(KeyedServer server) : IClassFixture<KeyedServer>, IDisposable
{
    private readonly Workspace work = new() { Variables = { ["MMRCPS_API_KEY"] = KeyedServer.Key } };

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task A_job_is_submitted_watched_and_listed()
    {
        var id = Assert.Single((await RunAsync("submit shed.json --request-id shed")).Lines);

        var watched = await RunAsync($"watch {id} --output plan.json");
        var listed = await RunAsync("list --limit 1 --format json");
        var clash = await RunAsync("submit shed.json --request-id shed --seed 2");

        Assert.Equal(0, watched.Code);
        Assert.Contains("Pour the base", watched.Out);
        Assert.Equal(660, SolveResult.Parser.ParseJson(work.Read("plan.json")).Schedule.TotalCost);
        Assert.True(Job.Parser.ParseJson(
            Assert.Single(listed.Lines)) is { ProjectName: "Shed", State: JobState.Done, TotalCost: 660 });
        Assert.Equal((2, true), (clash.Code, clash.Error.Contains("request id")));
    }

    [Fact]
    public async Task A_running_job_has_no_file_to_write_until_it_is_cancelled()
    {
        work.Write("large.json", new RandomProject(100).Build().ToJson());
        var id = Assert.Single((await RunAsync("submit large.json --method search --time-limit 600")).Lines);

        var early = await RunAsync($"get {id} --output plan.json");
        var cancelled = await RunAsync($"cancel {id} --format json");

        Assert.Equal((1, false), (early.Code, File.Exists(work.PathOf("plan.json"))));
        Assert.Equal(JobState.Cancelled, Job.Parser.ParseJson(cancelled.Out).State);
    }

    [Fact]
    public async Task An_unknown_id_is_bad_input()
    {
        var outcome = await RunAsync("get 0123456789abcdef");

        Assert.Equal((2, ""), (outcome.Code, outcome.Out));
        Assert.Contains("no job with this id", Assert.Single(outcome.Errors));
    }

    private Task<Outcome> RunAsync(string arguments) => work.RunAsync($"jobs {arguments} --server {server.Address}");
}
