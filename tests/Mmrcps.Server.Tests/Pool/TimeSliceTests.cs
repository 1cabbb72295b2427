using Google.Rpc;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Mmrcps.Engine.Primitives;
using Mmrcps.Planning;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Pool;

/// <summary>Callers that share the workers. With authentication off, each connection is one.</summary>
public sealed class TimeSliceTests
{
    [Theory]
    [InlineData(Method.Search)]
    [InlineData(Method.Exact)]
    public async Task A_long_solve_on_every_worker_does_not_shut_another_caller_out(Method method)
    {
        await using var server = await TestServer.StartAsync();
        var endless = Samples.Endless();
        (endless.Options.Method, endless.Options.Threads) = (method, 2);
        using var first = server.Start(endless);
        using var second = server.Start(endless);
        await UntilAsync(() => server.Lane() is { Busy: 2, Waiting: 1 });

        var events = await SolveAsAnotherAsync(server, Samples.Brief());

        Assert.NotNull(events[^1].Result.Schedule);
        Assert.Equal(1, server.Lane().Waiting);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_solve_with_no_time_limit_gives_the_same_schedule_however_often_it_pauses(int threads)
    {
        var request = new SolveRequest
        {
            Project = Samples.Project(40),
            Options = new() { Method = Method.Search, Threads = threads },
        };
        var expected = SolvePlan.From(request).Run(_ => { }, RunLimits.None, Token);
        await using var server = await TestServer.StartAsync($"Workers={threads}");
        using var rival = server.Start(Samples.Endless());
        await UntilAsync(() => server.Lane().Busy == 1);

        var events = await SolveAsAnotherAsync(server, request);

        Assert.Equal(expected.Schedule, events[^1].Result.Schedule);
    }

    [Fact]
    public async Task Callers_get_slices_in_turn_and_paused_work_neither_runs_nor_spends_its_time()
    {
        var time = new FakeTimeProvider();
        await using var server =
            await TestServer.StartAsync(services => services.AddSingleton<TimeProvider>(time), "Workers=1");
        using var stop = new CancellationTokenSource();
        var lane = server.Lane();
        string[] callers = ["ann", "bob", "cy"];
        var clocks = new PausableClock?[callers.Length];
        var work = callers.Select((name, i) => lane.RunInSlicesAsync(new(new(name)), clock =>
        {
            var began = clock.GetTimestamp();
            clocks[i] = clock;
            var budget = new SearchBudget(new(), work: null, clock, time: null, stop.Token);
            SpinWait.SpinUntil(() => budget.IsSpent);
            return clock.GetElapsedTime(began) / RoundRobin.Slice;
        })).ToList();

        for (var slice = 0; slice <= 7; slice++)
        {
            time.Advance(slice == 0 ? TimeSpan.Zero : RoundRobin.Slice);
            await UntilAsync(() => lane.Busy == 1 && clocks[slice % callers.Length] is { IsStopped: false });
        }

        await stop.CancelAsync();
        var slices = await Task.WhenAll(work);
        Assert.Equal([3, 2, 2], slices);
    }

    [Fact]
    public async Task A_caller_starts_nothing_more_until_the_threads_that_its_solve_left_behind_have_stopped()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        var (lane, straggler) = (server.Lane(), new TaskCompletionSource());

        await lane.RunInSlicesAsync(new(new("ann")), clock =>
        {
            clock.AddStraggler(straggler.Task);
            return true;
        });
        var next = lane.RunInSlicesAsync(new(new("ann")), _ => straggler.Task.IsCompleted);

        Assert.Equal(2, await lane.RunInSlicesAsync(new(new("bob")), _ => lane.Busy));
        straggler.SetResult();
        Assert.True(await next);
    }

    [Fact]
    public async Task A_call_that_its_callers_earlier_solves_would_keep_past_its_deadline_is_refused_at_once()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        using var earlier = server.Start(Samples.Endless());
        await UntilAsync(() => server.Lane().Busy == 1);

        var refusal = await server.Client.Solve(Samples.Brief(), deadline: In(300), cancellationToken: Token)
            .ToListAsync().FailsAsync(StatusCode.ResourceExhausted);
        using var patient = server.Client.Solve(Samples.Brief(), deadline: In(900), cancellationToken: Token);
        await UntilAsync(() => server.Lane().Waiting == 1);

        Assert.Contains("could not start before its deadline", refusal.Status.Detail);
        Assert.NotNull(refusal.GetRpcStatus()!.GetDetail<RetryInfo>());
        Assert.NotNull((await SolveAsAnotherAsync(server, Samples.Brief(), In(300)))[^1].Result.Schedule);
    }

    private static DateTime In(int seconds) => DateTime.UtcNow.AddSeconds(seconds);

    private static async Task<List<SolveResponse>> SolveAsAnotherAsync(
        TestServer server, SolveRequest request, DateTime? deadline = null)
    {
        using var connection = server.Connect();
        return await new V1.SchedulerService.SchedulerServiceClient(connection)
            .Solve(request, deadline: deadline ?? In(120), cancellationToken: Token).ToListAsync();
    }
}
