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

    public WorkerPool(ServerSettings settings, ServerMetrics metrics, TimeProvider time)
    {
        var workers = settings.Workers;
        lanes =
        [
            new("instant", (workers + 1) / 2, settings.InstantQueueLength, metrics, time),
            new("bulk", (workers + 3) / 4, settings.InstantQueueLength, metrics, time),
            new("long", workers, settings.LongQueueLength, metrics, time),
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

    /// <inheritdoc cref="Lane.RunAsync"/>
    public Task<T> RunAsync<T>(LaneKind lane, CallContext context, Func<T> work) => this[lane].RunAsync(context, work);

    public void Dispose() => Array.ForEach(lanes, lane => lane.Dispose());
}
