using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Mmrcps.V1;
using Polly.CircuitBreaker;

namespace Mmrcps.Client.Tests;

public sealed class RetryTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(StatusCode.InvalidArgument)]
    [InlineData(StatusCode.Unauthenticated)]
    [InlineData(StatusCode.NotFound)]
    [InlineData(StatusCode.AlreadyExists)]
    [InlineData(StatusCode.ResourceExhausted)]
    [InlineData(StatusCode.Internal)]
    public async Task A_failure_that_would_happen_again_is_not_retried(StatusCode code)
    {
        await using var server = await ScriptedServer.StartAsync([Failure(code)]);
        using var client = server.Client();

        var failure = await Assert.ThrowsAsync<RpcException>(() => client.VerifyAsync(new(), Cancel));

        Assert.Equal(code, failure.StatusCode);
        Assert.Single(server.Calls);
    }

    [Fact]
    public async Task Retries_end_with_the_last_failure()
    {
        await using var server = await ScriptedServer.StartAsync([Failure(StatusCode.Unavailable)]);
        using var client = server.Client(options => options.MaxRetries = 3);

        var failure = await Assert.ThrowsAsync<RpcException>(() => client.VerifyAsync(new(), Cancel));

        Assert.Equal(StatusCode.Unavailable, failure.StatusCode);
        Assert.Equal(4, server.Calls.Count);
    }

    [Fact]
    public async Task A_busy_server_is_left_alone_for_as_long_as_it_asks()
    {
        await using var server = await ScriptedServer.StartAsync([Busy(TimeSpan.FromMilliseconds(400))], []);
        using var client = server.Client();

        await client.VerifyAsync(new(), Cancel);

        Assert.True(server.Calls.Last().Time - server.Calls.First().Time >= TimeSpan.FromMilliseconds(380));
    }

    [Fact]
    public async Task The_timeout_covers_the_waits_between_tries()
    {
        await using var server = await ScriptedServer.StartAsync([Busy(TimeSpan.FromHours(1))]);
        using var client = server.Client(options => options.Timeout = TimeSpan.FromSeconds(1));

        var failure = await Assert.ThrowsAsync<RpcException>(() => client.VerifyAsync(new(), Cancel));

        Assert.Equal(StatusCode.DeadlineExceeded, failure.StatusCode);
    }

    [Fact]
    public async Task The_server_is_told_the_timeout_on_top_of_the_time_limit()
    {
        await using var server = await ScriptedServer.StartAsync([new SolveResponse { Result = new() }]);
        using var client = server.Client(options => options.Timeout = TimeSpan.FromMinutes(5));

        await client.SolveAsync(new() { Options = new() { TimeLimitSeconds = 3600 } }, Cancel).ToListAsync(Cancel);

        var call = Assert.Single(server.Calls);
        Assert.InRange((call.Deadline - call.Time).TotalMinutes, 64, 66);
    }

    [Fact]
    public async Task An_outage_of_the_jobs_opens_their_circuit_and_not_that_of_solves()
    {
        await using var server = await ScriptedServer.StartAsync(
            [.. Enumerable.Repeat<object[]>([Failure(StatusCode.Unavailable)], 20), []]);
        using var client = server.Client(options => options.MaxRetries = 0);
        for (var i = 0; i < 20; i++)
            await Assert.ThrowsAsync<RpcException>(() => client.SubmitJobAsync(new(), Cancel));

        var failure = await Assert.ThrowsAsync<RpcException>(() => client.SubmitJobAsync(new(), Cancel));

        Assert.Equal(StatusCode.Unavailable, failure.StatusCode);
        Assert.IsType<BrokenCircuitException>(failure.Status.DebugException);
        Assert.Equal(20, server.Calls.Count);
        Assert.NotNull(await client.VerifyAsync(new(), Cancel));
    }

    [Fact]
    public async Task A_retried_submit_has_the_same_request_id()
    {
        await using var server = await ScriptedServer.StartAsync([Failure(StatusCode.Unavailable)], []);
        using var client = server.Client();
        var request = new SubmitJobRequest();

        await client.SubmitJobAsync(request, Cancel);
        await client.SubmitJobAsync(request, Cancel);

        var ids = server.Calls.Select(call => ((SubmitJobRequest)call.Request).RequestId).ToList();
        Assert.Equal(ids[0], ids[1]);
        Assert.NotEqual(ids[1], ids[2]);
    }

    [Fact]
    public async Task Cancelling_ends_the_call_on_both_sides_with_no_retry()
    {
        using var cancel = new CancellationTokenSource();
        var ended = new TaskCompletionSource();
        await using var server = await ScriptedServer.StartAsync([(ServerCallContext call) =>
        {
            call.CancellationToken.Register(ended.SetResult);
            cancel.Cancel();
            return ended.Task;
        }]);
        using var client = server.Client();

        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            client.SolveAsync(new(), cancel.Token).ToListAsync(Cancel).AsTask());

        await ended.Task;
        Assert.Single(server.Calls);
    }

    internal static RpcException Failure(StatusCode code) => new(new Grpc.Core.Status(code, "Scripted."));

    private static RpcException Busy(TimeSpan wait) => new Google.Rpc.Status
    {
        Code = (int)Code.ResourceExhausted,
        Details = { Any.Pack(new RetryInfo { RetryDelay = wait.ToDuration() }) },
    }.ToRpcException();
}
