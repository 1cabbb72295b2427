using Google.Rpc;
using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Server.Pool;
using Mmrcps.Testing;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Services;

public sealed class SolveTests
{
    [Fact]
    public async Task The_stages_of_the_worked_example_come_before_its_result()
    {
        var request = Samples.ByRule();
        request.Project = Project.Parser.ParseJson(File.ReadAllText(Repository.Shared("cases/footbridge.json")));
        await using var server = await TestServer.StartAsync();

        var events = await server.SolveAsync(request);

        Assert.Equal(
            ["16 deck fast", "16 ramps slow", "14 beams slow", "10 piles slow"],
            events.SkipLast(1).SelectMany(
                e => e.Stage.Choices, (e, choice) => $"{e.Stage.Time} {choice.ActivityId} {choice.ModeId}"));
        Assert.Equal(1125, events[^1].Result.Schedule.TotalCost, 6);
    }

    [Theory]
    [InlineData(Method.Rules, 2000)]
    [InlineData(Method.Search, 12)]
    public async Task A_seeded_request_with_a_far_deadline_gives_what_it_gives_in_process(Method method, int activities)
    {
        var request =
            new SolveRequest { Project = Samples.Project(activities), Options = new() { Method = method, Seed = 7 } };
        List<SolveResponse> progress = [];
        var expected = SolvePlan.From(request).Run(progress.Add, RunLimits.None, Token);
        await using var server = await TestServer.StartAsync();

        var events = await server.Client.Solve(
            request, deadline: DateTime.UtcNow.AddMinutes(10), cancellationToken: Token).ToListAsync();

        expected.ElapsedSeconds = events[^1].Result.ElapsedSeconds;
        Assert.Equal(expected, events[^1].Result);
        Assert.Equal(progress.Where(e => e.Stage is not null), events.Where(e => e.Stage is not null));
    }

    [Fact]
    public async Task Bad_input_gives_every_fault_with_its_path()
    {
        var request = Samples.ByRule();
        request.Project.Activities[1].Predecessors.Add("nobody");
        request.Project.Activities[2].Modes[0].Duration = -1;
        request.Options.TimeLimitSeconds = 61;
        await using var server = await TestServer.StartAsync("MaxTimeLimitSeconds=60");

        var error = await server.SolveAsync(request).FailsAsync(StatusCode.InvalidArgument);

        Assert.Equal(
            [
                "options.time_limit_seconds", "project.activities[1].predecessors[1]",
                "project.activities[2].modes[0].duration",
            ],
            error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations.Select(fault => fault.Field).Order());
    }

    [Fact]
    public async Task Many_faults_fit_in_the_trailers_that_other_clients_accept()
    {
        var request = Samples.ByRule(400);
        request.Project.Activities.ToList().ForEach(activity => activity.Predecessors.Add(new string('桥', 200)));
        await using var server = await TestServer.StartAsync();

        var error = await server.SolveAsync(request).FailsAsync(StatusCode.InvalidArgument);

        Assert.Contains("of 400 faults", error.Status.Detail);
        var details = Convert.ToBase64String(error.Trailers.GetValueBytes("grpc-status-details-bin")!);
        Assert.InRange(details.Length + Uri.EscapeDataString(error.Status.Detail).Length, 1000, 8000);
    }

    [Fact]
    public async Task A_cancelled_call_frees_its_worker_and_its_bytes_though_the_stream_is_quiet()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        var request = Samples.Endless();
        request.Options.OmitImprovements = true;
        var call = server.Start(request);
        await UntilAsync(() => server.Lane().Busy == 1);

        call.Dispose();

        Assert.NotNull((await server.SolveAsync(Samples.Brief()))[^1].Result.Schedule);
        await UntilAsync(() => server.Get<Budgets>().Requests.Used == 0);
    }

    [Fact]
    public async Task A_solve_returns_its_best_schedule_inside_the_deadline_of_its_call()
    {
        await using var server = await TestServer.StartAsync();
        await server.SolveAsync(Samples.Brief());
        var request = Samples.Endless();

        var events = await server.Client.Solve(
            request, deadline: DateTime.UtcNow.AddSeconds(5), cancellationToken: Token).ToListAsync();

        Assert.Equal(SolveStatus.Feasible, events[^1].Result.Status);
        Assert.Contains(events[^1].Result.Notes, note => note.Contains("deadline"));
    }

    [Fact]
    public async Task Tradeoff_streams_a_curve_whose_schedules_verify()
    {
        await using var server = await TestServer.StartAsync();
        using var solves = new Measurements<double>(server, "mmrcps.solve.duration");
        var project = Samples.Project(5);

        var curve = await server.Client.Tradeoff(
            new() { Project = project, MaxPoints = 4 }, cancellationToken: Token).ToListAsync();
        var schedule = curve[0].Result.Schedule;
        var good =
            await server.Client.VerifyAsync(new() { Project = project, Schedule = schedule }, cancellationToken: Token);
        schedule.Activities.RemoveAt(0);
        var bad =
            await server.Client.VerifyAsync(new() { Project = project, Schedule = schedule }, cancellationToken: Token);

        var costs = curve.Select(point => point.Result.Schedule.TotalCost).ToList();
        Assert.Equal(costs.OrderDescending(), costs);
        Assert.Contains(server.Log, entry => entry.Text.Contains("Solved 5 activities by tradeoff"));
        Assert.StartsWith("tradeoff ", Assert.Single(solves.Read()));
        Assert.True(good.Valid);
        Assert.Equal(ViolationKind.Coverage, bad.Violations[0].Kind);
    }
}
