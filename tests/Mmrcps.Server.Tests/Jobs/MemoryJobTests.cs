using Grpc.Core;
using Mmrcps.V1;
using static Mmrcps.Server.Tests.Jobs.JobCalls;
using static Mmrcps.Server.Tests.Probes;

namespace Mmrcps.Server.Tests.Jobs;

public sealed class MemoryJobTests : JobBehaviour
{
    [Fact]
    public async Task A_stopping_server_gives_watchers_the_best_so_far_or_says_that_it_is_going()
    {
        await using var server = await StartAsync("Workers=1");
        await using var running = server.Watch(await server.StartEndlessAsync()).GetAsyncEnumerator(Token);
        await using var waiting = server.Watch(await server.SubmitAsync(Quick())).GetAsyncEnumerator(Token);
        Assert.True(await running.MoveNextAsync() && await waiting.MoveNextAsync());

        var stopping = server.StopAsync();
        while (running.Current.Result is null)
            Assert.True(await running.MoveNextAsync());

        Assert.Equal(SolveStatus.Feasible, running.Current.Result.Status);
        await waiting.MoveNextAsync().AsTask().FailsAsync(StatusCode.Unavailable);
        await stopping;
    }

    private protected override Task<TestServer> StartAsync(params string[] settings) => TestServer.StartAsync(settings);
}
