using System.Diagnostics.Metrics;
using System.Reflection;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Microsoft.Extensions.DependencyInjection;
using Mmrcps.Server.Jobs.Storage;

namespace Mmrcps.Server.Tests.Pool;

/// <summary>
/// Drops a call's caller just as the call begins its n-th step. A step is a turn on a worker, or a use of the store.
/// </summary>
internal sealed class Tripwire : Interceptor, IDisposable
{
    private readonly AsyncLocal<bool> isInCall = new();
    private readonly MeterListener listener = new();
    private TaskCompletionSource<Exception?> ended = new();
    private ServerCallContext? call;
    private int stepsLeft;

    /// <summary>The step at which the caller was dropped: a lane, or a method of the store. Null if none.</summary>
    public string? Step { get; private set; }

    public void AddTo(IServiceCollection services) => services
        .AddSingleton(this)
        .Configure<GrpcServiceOptions>(grpc => grpc.Interceptors.Add<Tripwire>())
        .AddSingleton<MemoryJobStore>()
        .AddSingleton(provider =>
        {
            var store = DispatchProxy.Create<IJobStore, Store>();
            var proxy = (Store)store;
            proxy.Real = provider.GetRequiredService<MemoryJobStore>();
            proxy.Wire = this;
            return store;
        });

    /// <summary>A worker records the wait of a piece of work just before it runs it.</summary>
    public void WatchWorkers(TestServer server)
    {
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "mmrcps.queue.wait" && instrument.Meter.Scope == server.Get<IMeterFactory>())
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<double>((_, _, lane, _) => Trips($"{lane[0].Value}"));
        listener.Start();
    }

    /// <summary>Arms the tripwire for the given step of the next call.</summary>
    /// <returns>What the next call's handler throws, or null if it returns.</returns>
    public Task<Exception?> Set(int step)
    {
        (stepsLeft, Step, ended) = (step, null, new(TaskCreationOptions.RunContinuationsAsynchronously));
        return ended.Task;
    }

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        TResponse? response = null;
        await WatchAsync(context, async () => response = await continuation(request, context));
        return response!;
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        WatchAsync(context, () => continuation(request, responseStream, context));

    public void Dispose() => listener.Dispose();

    private async Task WatchAsync(ServerCallContext context, Func<Task> handle)
    {
        var outcome = ended;
        (call, isInCall.Value) = (context, true);
        var handled = handle();
        outcome.TrySetResult(await Record.ExceptionAsync(() => handled));
        await handled;
    }

    private bool Trips(string step)
    {
        if (Interlocked.Decrement(ref stepsLeft) != 0)
            return false;
        var dropped = call!.CancellationToken;
        Step = step;
        call.GetHttpContext().Abort();
        return dropped.WaitHandle.WaitOne();
    }

    /// <summary>The real store, which heeds its token as a slow one would.</summary>
#pragma warning disable CA1852 // DispatchProxy derives from it.
    internal class Store : DispatchProxy
#pragma warning restore CA1852
    {
        public IJobStore? Real { get; set; }

        public Tripwire? Wire { get; set; }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            if (Wire!.isInCall.Value && args is [.., CancellationToken cancel] && Wire.Trips(targetMethod!.Name))
            {
                cancel.ThrowIfCancellationRequested();
                Assert.Fail($"{targetMethod.Name} was not given the call's token.");
            }

            return targetMethod!.Invoke(Real, args);
        }
    }
}
