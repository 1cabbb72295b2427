using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Services;

public sealed class RiskTests
{
    [Fact]
    public async Task A_call_gives_what_it_gives_in_process_and_is_recorded()
    {
        await using var server = await TestServer.StartAsync();
        using var solves = new Measurements<double>(server, "mmrcps.solve.duration");
        using var client = new Client.SchedulerClient(server.GrpcAddress);
        var request = Simulation(activities: 10, runs: 500);

        var response = await client.RiskAsync(request, Token);

        Assert.Equal(RiskPlan.From(request).Run(RunLimits.None, Token), response);
        Assert.Equal(500, response.Risk.Runs);
        Assert.StartsWith("risk ", Assert.Single(solves.Read()));
    }

    [Fact]
    public async Task A_long_simulation_pauses_for_another_caller_and_stops_when_it_is_cancelled()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        using var call = server.Client.RiskAsync(Simulation(2000, runs: 1_000_000), cancellationToken: Token);
        await UntilAsync(() => server.Lane().Busy == 1);
        using var another = server.Connect();

        using var rival = new V1.SchedulerService.SchedulerServiceClient(another)
            .Solve(Samples.Endless(), cancellationToken: Token);
        await UntilAsync(() => server.Lane() is { Paused: 1, Busy: 1 });
        rival.Dispose();
        call.Dispose();

        await call.ResponseAsync.FailsAsync(StatusCode.Cancelled);
        await UntilAsync(() => server.Lane() is { Paused: 0, Busy: 0 });
    }

    [Fact]
    public async Task The_servers_time_limit_leaves_fewer_runs_and_still_an_answer()
    {
        await using var server = await TestServer.StartAsync("MaxTimeLimitSeconds=0.05");

        var response = await server.Client.RiskAsync(Simulation(2000, runs: 1_000_000), cancellationToken: Token);

        Assert.InRange(response.Risk.Runs, 1, 999_999);
    }

    private static RiskRequest Simulation(int activities, int runs)
    {
        var solve = Samples.ByRule(activities);
        var schedule = SolvePlan.From(solve).Run(_ => { }, RunLimits.None, Token).Schedule;
        solve.Project.Uncertainty = new() { LowFactor = 0.8, HighFactor = 1.5 };
        return new() { Project = solve.Project, Schedule = schedule, Runs = runs };
    }
}
