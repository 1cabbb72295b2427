using Grpc.Core;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Mmrcps.V1;

namespace Mmrcps.Client.Tests;

public sealed class StreamTests
{
    private static readonly SolveResponse Result = new() { Result = new() { Status = SolveStatus.Feasible } };

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private static RpcException Away => RetryTests.Failure(StatusCode.Unavailable);

    [Fact]
    public async Task A_retry_in_mid_stream_repeats_nothing()
    {
        var seen = await SolveAsync(
            [Stage(1), Stage(2), Away],
            [Stage(1), Stage(2), Stage(3), Better(30), Better(20), Away],
            [Stage(1), Stage(2), Stage(3), Better(30), Better(20), Better(10), Result]);

        Assert.Equal([Stage(1), Stage(2), Stage(3), Better(30), Better(20), Better(10), Result], seen);
    }

    [Fact]
    public async Task Only_stages_that_were_not_shown_count_as_skipped()
    {
        var seen = await SolveAsync([Stage(1), Stage(2), Away], [Stage(1), Skipped(3), Stage(5), Result]);

        Assert.Equal([Stage(1), Stage(2), Skipped(2), Stage(5), Result], seen);
    }

    [Fact]
    public async Task Stages_of_another_rule_do_not_continue_those_shown()
    {
        var seen = await SolveAsync([Stage(1), Away], [Stage(1, "MU-1"), Stage(2, "MU-1"), Result]);

        Assert.Equal([Stage(1), Skipped(1), Result], seen);
    }

    [Fact]
    public async Task A_failure_after_the_result_is_no_failure() =>
        Assert.Equal([Result], await SolveAsync([Result, Away]));

    [Fact]
    public async Task A_solve_that_always_breaks_at_one_place_is_given_up()
    {
        await using var server = await ScriptedServer.StartAsync([Stage(1), Away]);
        using var client = server.Client(options => options.MaxRetries = 2);

        await Assert.ThrowsAsync<RpcException>(() => client.SolveAsync(new(), Cancel).ToListAsync(Cancel).AsTask());

        Assert.Equal(3, server.Calls.Count);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    [InlineData(8)]
    public async Task A_lost_connection_or_a_reset_stream_is_retried(int? resetCode)
    {
        var shown = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Func<ServerCallContext, Task> cut = async call =>
        {
            await shown.Task;
            var features = call.GetHttpContext().Features;
            if (resetCode is { } code)
                features.GetRequiredFeature<IHttpResetFeature>().Reset(code);
            else
                features.GetRequiredFeature<IConnectionSocketFeature>().Socket.Close(0);
        };
        await using var server = await ScriptedServer.StartAsync([Stage(1), cut], [Stage(1), Stage(2), Result]);
        using var client = server.Client();

        List<SolveResponse> seen = [];
        await foreach (var message in client.SolveAsync(new(), Cancel))
        {
            seen.Add(message);
            shown.TrySetResult();
        }

        Assert.Equal([Stage(1), Stage(2), Result], seen);
    }

    [Fact]
    public async Task A_retried_curve_never_goes_back_or_up()
    {
        await using var server = await ScriptedServer.StartAsync(
            [Point(10, 90), Point(11, 70), Away], [Point(10, 95), Point(11, 80), Point(12, 75), Point(13, 60)]);
        using var client = server.Client();

        var seen = await client.TradeoffAsync(new(), Cancel).ToListAsync(Cancel);

        Assert.Equal([Point(10, 90), Point(11, 70), Point(13, 60)], seen);
    }

    [Fact]
    public async Task A_retried_curve_against_a_resource_goes_on_from_its_last_limit()
    {
        static TradeoffResponse At(int limit, double cost) => new() { Limit = limit, Result = Point(0, cost).Result };
        await using var server = await ScriptedServer.StartAsync([At(1, 90), Away], [At(1, 90), At(2, 80), At(3, 60)]);
        using var client = server.Client();

        var seen = await client.TradeoffAsync(new(), Cancel).ToListAsync(Cancel);

        Assert.Equal([At(1, 90), At(2, 80), At(3, 60)], seen);
    }

    [Fact]
    public async Task A_watcher_resumes_after_its_last_event_as_often_as_it_gets_further()
    {
        static WatchJobResponse Event(int number) => new() { Stage = new(), EventNumber = number };
        await using var server = await ScriptedServer.StartAsync(
            [Event(3), Away], [Event(4), Away], [Event(7), Away],
            [new WatchJobResponse { Result = new(), EventNumber = 8 }]);
        using var client = server.Client(options => options.MaxRetries = 1);

        var seen = await client.WatchJobAsync(new() { AfterEventNumber = 2 }, Cancel).ToListAsync(Cancel);

        Assert.Equal([3, 4, 7, 8], seen.Select(message => message.EventNumber));
        Assert.Equal([2, 3, 4, 7], server.Calls.Select(call => ((WatchJobRequest)call.Request).AfterEventNumber));
    }

    [Fact]
    public async Task A_result_may_be_larger_than_the_usual_limit_of_grpc()
    {
        var large = new SolveResponse { Result = new() { Method = new string('x', 8 << 20) } };

        Assert.Equal([large], await SolveAsync([large]));
    }

    private static async Task<List<SolveResponse>> SolveAsync(params object[][] scripts)
    {
        await using var server = await ScriptedServer.StartAsync(scripts);
        using var client = server.Client();
        return await client.SolveAsync(new(), Cancel).ToListAsync(Cancel);
    }

    private static SolveResponse Stage(int number, string method = "MT-2-3") =>
        new() { Stage = new() { Number = number, Method = method } };

    private static SolveResponse Better(double cost) =>
        new() { Improvement = new() { Schedule = new() { TotalCost = cost } } };

    private static SolveResponse Skipped(int stages) => new() { Skipped = new() { Stages = stages } };

    private static TradeoffResponse Point(int deadline, double cost) =>
        new() { Deadline = deadline, Result = new() { Schedule = new() { TotalCost = cost } } };
}
