using Grpc.Core;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Solving;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Solving;

public sealed class StreamTests
{
    private static readonly SolveRequest Chatty = Samples.ByRule(3000);

    [Fact]
    public async Task A_slow_reader_holds_no_worker_is_told_what_it_skipped_and_gets_the_result()
    {
        await using var server = await TestServer.StartAsync("Workers=1", "BacklogBytes=800000", "StallSeconds=600");
        using var slow = server.Start(Chatty);
        await UntilAsync(() => server.Log.Any(entry => entry.Text.Contains("Solved 3000")));

        Assert.NotNull((await server.SolveAsync(Samples.Brief()))[^1].Result.Schedule);
        Assert.NotEqual(0, server.Get<Budgets>().UnreadEvents.Used);
        var events = await slow.ToListAsync();

        var next = 1;
        foreach (var response in events.SkipLast(1))
        {
            Assert.Equal(next, response.Stage?.Number ?? next);
            next += response.Skipped?.Stages ?? 1;
        }

        var all = 0;
        Planning.SolvePlan.From(Chatty).Run(_ => all++, Planning.RunLimits.None, Token);
        Assert.Equal(all, next - 1);
        Assert.Contains(events, response => response.Skipped is not null);
        Assert.Equal(3000, events[^1].Result.Schedule.Activities.Count);
    }

    [Fact]
    public void A_stream_that_nobody_reads_takes_about_an_eighth_of_the_backlog()
    {
        var backlog = new ByteBudget(8_000_000);
        using var events = new EventStream<SolveResponse>(backlog, SolveResponse.Parser);
        var response = new SolveResponse { Result = new() { Method = new('x', 1_000) } };

        var taken = Enumerable.Range(0, 8_000).Count(_ => events.TryWrite(response));

        Assert.InRange(taken, 950, 1_010);
        Assert.InRange(backlog.Used, 950_000, 1_000_000);
    }

    [Fact]
    public async Task A_reader_that_has_stopped_is_dropped_and_its_connection_still_serves()
    {
        await using var server = await TestServer.StartAsync("StallSeconds=0.05");
        using var stalled = server.Start(Chatty);

        await UntilAsync(() => server.Log.Any(entry => entry.Text.Contains("Dropped a caller")));
        await UntilAsync(() => server.Get<Budgets>() is { Requests.Used: 0, UnreadEvents.Used: 0 });

        await Assert.ThrowsAsync<RpcException>(stalled.ToListAsync);
        Assert.NotNull((await server.SolveAsync(Samples.ByRule()))[^1].Result.Schedule);
    }

    [Fact]
    public async Task An_event_reaches_the_caller_while_the_solve_goes_on()
    {
        await using var server = await TestServer.StartAsync();
        using var call = server.Start(Samples.Endless());

        await call.ResponseStream.MoveNext(Token);

        Assert.NotNull(call.ResponseStream.Current.Improvement);
        Assert.Equal(1, server.Lane().Busy);
    }

    [Fact]
    public async Task Stop_ends_a_solve_with_its_best_schedule()
    {
        await using var server = await TestServer.StartAsync();
        var runner = server.Get<SolveRunner>();
        using var stop = new CancellationTokenSource();
        var plan = runner.Plan(Samples.Endless(), Token);
        using var events = runner.Solve(plan, new(new("ann")) { Abandon = stop.Token, KeepsBest = true });

        SolveResponse? last = null;
        await foreach (var response in events.ReadBatchesAsync(Token).SelectMany(batch => batch))
        {
            last = response;
            await stop.CancelAsync();
        }

        Assert.Equal(SolveStatus.Feasible, last?.Result.Status);
    }

    [Fact]
    public async Task A_fault_reaches_the_reader_after_the_events_before_it()
    {
        using var events = new EventStream<Skipped>(new(1000), Skipped.Parser);
        events.Write(new() { Stages = 1 });
        events.Work = Task.FromException(new InvalidOperationException());
        await using var reader = events.ReadBatchesAsync(Token).GetAsyncEnumerator(Token);

        Assert.True(await reader.MoveNextAsync());
        await Assert.ThrowsAsync<InvalidOperationException>(async () => await reader.MoveNextAsync());
    }
}
