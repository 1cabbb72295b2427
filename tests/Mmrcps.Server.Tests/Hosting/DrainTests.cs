using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Mmrcps.Server.Hosting;
using Mmrcps.V1;
using static Grpc.Health.V1.HealthCheckResponse.Types;
using static Mmrcps.Server.Tests.Probes;
using Health = Grpc.Health.V1.Health;

namespace Mmrcps.Server.Tests.Hosting;

public sealed class DrainTests
{
    [Fact]
    public async Task Readiness_fails_first_while_the_server_lives_and_still_serves()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var server =
            await TestServer.StartAsync(services => services.AddSingleton<TimeProvider>(time), "DrainDelaySeconds=600");
        Assert.Equal(ServingStatus.Serving, await CheckAsync(server, "mmrcps.v1.SchedulerService"));

        var stopping = server.StopAsync();
        await UntilAsync(() => !server.Get<Drain>().IsReady);

        Assert.Equal(ServingStatus.NotServing, await CheckAsync(server, ""));
        Assert.Equal(ServingStatus.NotServing, await CheckAsync(server, "readiness"));
        Assert.Equal(ServingStatus.Serving, await CheckAsync(server, "liveness"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await server.Http.GetAsync("/readyz", Token)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await server.Http.GetAsync("/healthz", Token)).StatusCode);
        Assert.NotNull((await server.SolveAsync(Samples.ByRule()))[^1].Result.Schedule);
        time.Advance(TimeSpan.FromSeconds(600));
        await stopping;
    }

    [Fact]
    public async Task Running_and_waiting_calls_all_get_a_schedule()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueLength=4");
        using var watch = new Health.HealthClient(server.Channel).Watch(new(), cancellationToken: Token);
        await watch.ResponseStream.MoveNext(Token);
        using var running = server.Start(Samples.Endless());
        await running.ResponseStream.MoveNext(Token);
        var waiting = server.SolveAsync(Samples.Endless());
        await UntilAsync(() => server.Lane().Waiting == 1);

        var stopping = server.StopAsync();

        var result = (await running.ToListAsync())[^1].Result;
        Assert.Equal(SolveStatus.Feasible, result.Status);
        Assert.Contains(result.Notes, note => note.Contains("shut down"));
        Assert.Equal(SolveStatus.Feasible, (await waiting)[^1].Result.Status);
        Assert.Equal(ServingStatus.NotServing, (await watch.ToListAsync())[^1].Status);
        await stopping;
    }

    private static async Task<ServingStatus> CheckAsync(TestServer server, string service) =>
        (await new Health.HealthClient(server.Channel).CheckAsync(
            new() { Service = service }, cancellationToken: Token)).Status;
}
