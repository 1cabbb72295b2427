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
    public async Task A_list_gives_people_the_finish_as_a_date_and_a_pipe_its_period()
    {
        var id = Assert.Single((await RunAsync("submit shed.json --label dated=yes")).Lines);
        await RunAsync($"watch {id}");
        var job = Job.Parser.ParseJson((await RunAsync($"get {id} --format json")).Out);

        var shown = await work.RunOnTerminalAsync($"jobs list --label dated --server {server.Address}");
        var piped = await RunAsync("list --label dated");

        Assert.Contains($" {job.Result.Schedule.FinishDate} ", shown.Out);
        Assert.Matches($"660.00 +{job.Result.Schedule.Finish} ", piped.Out);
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
    public async Task A_curve_against_a_crew_runs_as_a_job_and_gives_a_points_plan_with_its_limit()
    {
        var curve = Assert.Single((await RunAsync("tradeoff shed.json --against crew --deadline none")).Lines);

        var drawn = await RunAsync($"watch {curve}");
        var least = Job.Parser.ParseJson((await RunAsync($"get {curve} --point 1 --format json")).Out).Result;

        Assert.Matches(@"2 +2027-03-11 +600.00 +60.00 +optimal", drawn.Out);
        Assert.Equal((660, 1), (least.Schedule.TotalCost, least.Schedule.Resources[0].Steps[0].Capacity));
    }

    [Fact]
    public async Task A_what_if_and_a_curve_start_from_a_job_and_are_found_by_their_label_and_deleted()
    {
        var parent = Assert.Single((await RunAsync("submit shed.json --method exact")).Lines);
        await RunAsync($"watch {parent}");
        work.Write("changes.json", """{ "name": "Dear shed", "overheadCost": 1 }""");
        var child = Assert.Single(
            (await RunAsync($"submit --from {parent} --changes changes.json --deadline none --label bid=7")).Lines);
        var curve = Assert.Single((await RunAsync($"tradeoff --from {parent} --label bid=7")).Lines);

        var whatIf = Job.Parser.ParseJson((await RunAsync($"watch {child} --format json")).Out);
        var drawn = await RunAsync($"watch {curve} --output curve.csv");
        var shortest = await RunAsync($"get {curve} --point 1 --output shortest.json");
        var listed = await RunAsync("list --label bid=7 --state done --kind tradeoff");
        var deleted = await RunAsync($"delete {child} 0123456789abcdef {curve}");

        var first = SolveResult.Parser.ParseJson(work.Read("shortest.json")).Schedule;
        Assert.Equal(("Dear shed", parent), (whatIf.ProjectName, whatIf.ParentJobId));
        Assert.Equal(whatIf.Makespan, whatIf.Result.Schedule.OverheadCost);
        Assert.Equal((0, 0), (drawn.Code, shortest.Code));
        Assert.Contains($"{first.Finish},{first.FinishDate},{first.TotalCost:F2},", work.Read("curve.csv"));
        Assert.Equal((true, false), (listed.Out.Contains(curve), listed.Out.Contains(child)));
        Assert.Equal((2, 2), (deleted.Code, deleted.Lines.Length));
        Assert.Contains("no such jobs", (await RunAsync("list --label bid")).Out);
    }

    [Fact]
    public async Task A_kept_file_is_written_back_as_a_solve_here_would_write_it()
    {
        work.Write("depot.xer", File.ReadAllText(Repository.PathOf("docs/examples/depot.xer")));
        var id = Assert.Single((await RunAsync("submit depot.xer --keep-file")).Lines);

        await RunAsync($"watch {id} --output job.xer");
        await work.RunAsync("solve depot.xer --output here.xer");
        var risk = Assert.Single((await RunAsync($"risk --from {id} --uncertainty 0.9,1.3 --runs 100")).Lines);

        Assert.Equal(work.Read("here.xer"), work.Read("job.xer"));
        Assert.Contains("100 runs", (await RunAsync($"watch {risk}")).Out);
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
