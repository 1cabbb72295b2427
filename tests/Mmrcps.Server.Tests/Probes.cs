using System.Net;
using System.Text;
using Google.Rpc;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.Client;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Tests;

/// <summary>Ways to call a test server, to see inside it, and to hold it at a known point.</summary>
internal static class Probes
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static T Get<T>(this TestServer server)
        where T : notnull => server.Services.GetRequiredService<T>();

    public static Lane Lane(this TestServer server, LaneKind kind = LaneKind.Long) => server.Get<WorkerPool>()[kind];

    public static AsyncServerStreamingCall<SolveResponse> Start(
        this TestServer server, SolveRequest request, Metadata? headers = null) =>
        server.Client.Solve(request, headers, cancellationToken: Token);

    public static Task<List<SolveResponse>> SolveAsync(
        this TestServer server, SolveRequest request, Metadata? headers = null) =>
        server.Start(request, headers).ToListAsync();

    public static async Task<(HttpStatusCode Status, string Body)> PostAsync(
        this TestServer server, string body, string type = "application/json")
    {
        using var response =
            await server.Http.PostAsync("/v1/solve", new StringContent(body, Encoding.UTF8, type), Token);
        return (response.StatusCode, await response.Content.ReadAsStringAsync(Token));
    }

    public static async Task<List<T>> ToListAsync<T>(this AsyncServerStreamingCall<T> call)
    {
        using (call)
        {
            return await call.ResponseStream.ReadAllAsync(Token).ToListAsync(Token);
        }
    }

    public static async Task<RpcException> FailsAsync(this Task call, StatusCode code)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.True(error.StatusCode == code, $"Expected {code}, but got {error.Status}.");
        return error;
    }

    public static async Task<RpcException> FailsAsync(this Task call, ErrorReason reason)
    {
        var error = await call.FailsAsync(RpcErrors.CodeOf(reason));
        Assert.True(error.GetErrorReason() == reason, $"Expected {reason}, but got {error.Status}.");
        return error;
    }

    /// <summary>The paths of the faults that a call is refused for.</summary>
    public static async Task<IEnumerable<string>> FaultsAsync(this Task call) =>
        (await call.FailsAsync(ErrorReason.InvalidRequest)).GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations
        .Select(fault => fault.Field);

    /// <summary>Keeps workers of a lane busy until the result is disposed.</summary>
    public static async Task<IDisposable> HoldAsync(this Lane lane, int? workers = null, Caller? caller = null)
    {
        var hold = new Hold();
        for (var held = 1; held <= (workers ?? lane.Workers); held++)
        {
            var begun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _ = lane.RunAsync(
                new(caller ?? new("holder")) { Accepted = true },
                () => begun.TrySetResult() && hold.Released.Task.Wait(-1, Token));
            await begun.Task.WaitAsync(Token);
        }

        return hold;
    }

    public static Task UntilAsync(Func<bool> condition) => UntilAsync(() => Task.FromResult(condition()));

    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using var poll = new PeriodicTimer(TimeSpan.FromMilliseconds(2));
        while (!await condition())
        {
            await poll.WaitForNextTickAsync(patience.Token);
        }
    }

    private sealed class Hold : IDisposable
    {
        public TaskCompletionSource Released { get; } = new();

        public void Dispose() => Released.TrySetResult();
    }
}
