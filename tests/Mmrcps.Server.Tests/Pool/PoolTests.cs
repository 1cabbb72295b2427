using System.Collections.Concurrent;
using Google.Rpc;
using Grpc.Core;
using Grpc.Health.V1;
using Mmrcps.Server.Pool;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Pool;

public sealed class PoolTests
{
    private static readonly CallContext Ann = new(new("ann"));
    private static readonly CallContext Bob = new(new("bob"));

    [Fact]
    public async Task A_full_queue_refuses_at_once_and_says_when_to_retry()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueLength=1");
        using var hold = await server.Lane().HoldAsync();
        var waiting = server.SolveAsync(Samples.Brief());
        await UntilAsync(() => server.Lane().Waiting == 1);

        var small = await server.SolveAsync(Samples.Brief()).FailsAsync(StatusCode.ResourceExhausted);
        var large = await server.SolveAsync(Samples.ByRule(1000)).FailsAsync(StatusCode.ResourceExhausted);
        var instant = await server.SolveAsync(Samples.ByRule());
        hold.Dispose();

        Assert.NotNull(instant[^1].Result.Schedule);
        Assert.All([small, large], error =>
            Assert.True(error.GetRpcStatus()!.GetDetail<RetryInfo>().RetryDelay.ToTimeSpan() > TimeSpan.Zero));
        Assert.NotNull((await waiting)[^1].Result.Schedule);
    }

    [Fact]
    public async Task The_queue_is_bounded_by_bytes_too()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueBytes=4000000");
        using var hold = await server.Lane().HoldAsync();
        var waiting = server.SolveAsync(Samples.ByRule(1000));
        await UntilAsync(() => server.Lane().Waiting == 1);

        var error = await server.SolveAsync(Samples.ByRule(1000)).FailsAsync(StatusCode.ResourceExhausted);
        hold.Dispose();
        await waiting;
        await UntilAsync(() => server.Get<Budgets>().Requests.Used == 0);

        Assert.NotNull(error.GetRpcStatus()!.GetDetail<RetryInfo>());
        Assert.NotNull((await server.SolveAsync(Samples.ByRule(1000)))[^1].Result.Schedule);
    }

    [Fact]
    public async Task Rules_and_health_answer_while_long_and_large_work_holds_every_other_worker()
    {
        await using var server = await TestServer.StartAsync();
        using var solving = await server.Lane().HoldAsync();
        using var parsing = await server.Lane(LaneKind.Bulk).HoldAsync();
        using var large = server.Start(Samples.ByRule(1000));
        await UntilAsync(() => server.Lane(LaneKind.Bulk).Waiting == 1);

        var events = await server.SolveAsync(Samples.ByRule());
        var health = await new Health.HealthClient(server.Channel).CheckAsync(new(), cancellationToken: Token);

        Assert.Equal(SolveStatus.Feasible, events[^1].Result.Status);
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.True(server.Get<Budgets>().Requests.Used > 100_000);
    }

    [Fact]
    public async Task Callers_take_turns_and_one_cannot_fill_the_queue()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueLength=10");
        using var hold = await server.Lane().HoldAsync();
        var order = new ConcurrentQueue<string>();

        var anns = Enumerable.Range(0, 8).Select(_ => Queue(Ann)).ToList();
        Assert.Throws<RpcException>(() => { _ = Queue(Ann); });
        Task[] bobs = [Queue(Bob), Queue(Bob)];
        hold.Dispose();
        await Task.WhenAll([.. anns, .. bobs]);

        Assert.Equal(["ann", "bob", "ann", "bob", "ann", "ann"], order.Take(6));

        Task Queue(CallContext context) => server.Lane().RunAsync(context, () =>
        {
            order.Enqueue(context.Caller.Id);
            return true;
        });
    }

    [Fact]
    public async Task Abandoned_work_gives_up_its_place_however_many_callers_come_and_go()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "QueueLength=2");
        using var hold = await server.Lane().HoldAsync();
        var patient = server.Lane().RunAsync(Ann, () => "done");

        for (var caller = 0; caller < 50; caller++)
        {
            using var abandon = new CancellationTokenSource();
            var work = server.Lane().RunAsync(new(new($"{caller}")) { Abandon = abandon.Token }, () => true);
            await abandon.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work);
        }

        Assert.Equal(1, server.Lane().Waiting);
        hold.Dispose();
        Assert.Equal("done", await patient);
    }

    [Fact]
    public async Task Work_never_starts_after_its_deadline()
    {
        await using var server = await TestServer.StartAsync("Workers=1");
        using var hold = await server.Lane().HoldAsync();
        var ran = false;
        var late = server.Lane().RunAsync(Ann with { Deadline = DateTimeOffset.UtcNow }, () => ran = true);

        await server.Client.Solve(Samples.Brief(), deadline: DateTime.UtcNow.AddSeconds(0.5), cancellationToken: Token)
            .ToListAsync().FailsAsync(StatusCode.DeadlineExceeded);
        await UntilAsync(() => server.Lane().Waiting == 1);
        hold.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => late);
        Assert.False(ran);
    }

    [Fact]
    public async Task Work_on_two_threads_waits_for_two_workers_and_counts_as_two()
    {
        await using var server = await TestServer.StartAsync("Workers=2");
        var lane = server.Lane();
        using var hold = await lane.HoldAsync(workers: 1);

        var wide = lane.RunAsync(Ann with { Threads = 64 }, () => lane.Busy);
        var narrow = lane.RunAsync(Bob, () => lane.Busy);
        Assert.Equal(2, lane.Waiting);
        hold.Dispose();

        Assert.Equal((2, 1), (await wide, await narrow));
    }

    [Fact]
    public async Task A_fault_fails_its_own_work_and_the_worker_goes_on()
    {
        await using var server = await TestServer.StartAsync("Workers=1");

        await Assert.ThrowsAsync<InvalidOperationException>(
            () => server.Lane().RunAsync<int>(Ann, () => throw new InvalidOperationException()));

        Assert.NotNull((await server.SolveAsync(Samples.Brief()))[^1].Result.Schedule);
    }

    [Fact]
    public async Task In_a_flood_every_call_ends_in_a_result_or_a_refusal_and_nothing_is_left_held()
    {
        await using var server = await TestServer.StartAsync("InstantQueueLength=4");
        var request = Samples.ByRule(30);

        var ends = await Task.WhenAll(Enumerable.Range(0, 500).Select(async _ =>
        {
            try
            {
                return $"{(await server.SolveAsync(request))[^1].Result.Status}";
            }
            catch (RpcException error)
            {
                return $"{error.StatusCode}";
            }
        }));

        Assert.Equal(["Feasible"], ends.Except(["ResourceExhausted"]));
        await UntilAsync(() => server.Get<Budgets>() is { Requests.Used: 0, UnreadEvents.Used: 0 });
    }
}
