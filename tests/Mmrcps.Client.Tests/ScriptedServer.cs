using System.Collections.Concurrent;
using System.Net;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.V1;

namespace Mmrcps.Client.Tests;

/// <summary>
/// A real Kestrel whose calls follow scripts, one for each call and the last for all the rest. A step is a message to
/// send, an exception to throw, or something to do.
/// </summary>
internal sealed class ScriptedServer(object[][] scripts) : SchedulerService.SchedulerServiceBase, IAsyncDisposable
{
    private WebApplication app = null!;
    private int count;

    public ConcurrentQueue<Call> Calls { get; } = [];

    public Uri Address => new(app.Urls.Single());

    public static async Task<ScriptedServer> StartAsync(params object[][] scripts)
    {
        var server = new ScriptedServer(scripts);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
                kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(server).AddGrpc();
        server.app = builder.Build();
        server.app.MapGrpcService<ScriptedServer>();
        await server.app.StartAsync();
        return server;
    }

    public SchedulerClient Client(Action<SchedulerClientOptions>? configure = null)
    {
        var options = new SchedulerClientOptions { Address = Address, RetryDelay = TimeSpan.FromMilliseconds(1) };
        configure?.Invoke(options);
        return new SchedulerClient(options);
    }

    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> stream, ServerCallContext context) =>
        PlayAsync(request, stream, context);

    public override Task Tradeoff(
        TradeoffRequest request, IServerStreamWriter<TradeoffResponse> stream, ServerCallContext context) =>
        PlayAsync(request, stream, context);

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> stream, ServerCallContext context) =>
        PlayAsync(request, stream, context);

    public override Task<VerifyResponse> Verify(VerifyRequest request, ServerCallContext context) =>
        PlayAsync<VerifyResponse>(request, null, context);

    public override Task<SubmitJobResponse> SubmitJob(SubmitJobRequest request, ServerCallContext context) =>
        PlayAsync<SubmitJobResponse>(request, null, context);

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task<T> PlayAsync<T>(IMessage request, IServerStreamWriter<T>? stream, ServerCallContext context)
        where T : new()
    {
        Calls.Enqueue(
            new Call(request, context.RequestHeaders.GetValue("authorization"), context.Deadline, DateTime.UtcNow));
        foreach (var step in scripts[Math.Min(Interlocked.Increment(ref count), scripts.Length) - 1])
        {
            await (step switch
            {
                T message => stream!.WriteAsync(message),
                Exception failure => throw failure,
                _ => ((Func<ServerCallContext, Task>)step)(context),
            });
        }

        return new T();
    }

    public sealed record Call(IMessage Request, string? Authorization, DateTime Deadline, DateTime Time);
}
