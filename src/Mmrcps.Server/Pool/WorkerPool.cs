using System.Diagnostics.Metrics;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Pool;

internal enum LaneKind
{
    /// <summary>Work of a few milliseconds at most, such as a rule on a small project.</summary>
    Instant,

    /// <summary>Work in proportion to a large input, such as parsing and checking it.</summary>
    Bulk,

    /// <summary>Work that takes as long as it is given, such as a search.</summary>
    Long,
}

/// <summary>The threads that do all heavy work. Each lane has its own, so that none starves another.</summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly Lane[] lanes;
    private readonly OverrunMonitor overruns;

    public WorkerPool(ServerSettings settings, ServerMetrics metrics, OverrunMonitor overruns, TimeProvider time)
    {
        this.overruns = overruns;
        var workers = settings.Workers;
        lanes =
        [
            new("instant", (workers + 1) / 2, settings.InstantQueueLength, metrics, overruns, time),
            new("bulk", (workers + 3) / 4, settings.InstantQueueLength, metrics, overruns, time),
            new("long", workers, settings.LongQueueLength, metrics, overruns, time),
        ];
        Gauge("mmrcps.queue.depth", "{call}", "Work that waits for a worker.", lane => lane.Waiting);
        Gauge("mmrcps.solves.paused", "{solve}", "Solves that wait for their next turn.", lane => lane.Paused);
        Gauge("mmrcps.workers.busy", "{thread}", "Threads at work.", lane => lane.Busy);
        Gauge("mmrcps.workers.limit", "{thread}", "Threads in the pool.", lane => lane.Workers);

        void Gauge(string name, string unit, string description, Func<Lane, long> read) =>
            metrics.Meter.CreateObservableGauge(
                name,
                () => lanes.Select(lane => new Measurement<long>(read(lane), ServerMetrics.Label("lane", lane.Name))),
                unit,
                description);
    }

    public Lane this[LaneKind kind] => lanes[(int)kind];

    /// <summary>
    /// Queues reading, checking or drawing, or throws RESOURCE_EXHAUSTED. The work must stop when its token says.
    /// </summary>
    public Task<T> RunAsync<T>(LaneKind lane, CallContext context, Func<CancellationToken, T> work) =>
        this[lane].RunSharedAsync(context, () => work(context.Abandon));

    /// <summary>Reads in the bulk lane if that may take long, and otherwise on this thread.</summary>
    public ValueTask<T> ReadAsync<T>(CallContext context, bool mayTakeLong, Func<CancellationToken, T> read)
    {
        if (mayTakeLong)
        {
            return new(RunAsync(LaneKind.Bulk, context, read));
        }

        // A large request is on a thread of the bulk lane already, and the lane watches it for overruns.
        using var watch = Thread.CurrentThread.IsThreadPoolThread
            ? overruns.Watch(context.Call, context.Caller, context.Abandon)
            : null;
        return new(read(context.Abandon));
    }

    public void Dispose() => Array.ForEach(lanes, lane => lane.Dispose());
}
