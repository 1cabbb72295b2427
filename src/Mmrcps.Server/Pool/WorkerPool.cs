using Mmrcps.Server.Access;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;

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
    private static readonly Caller Backlog = new("backlog");

    private readonly Lane[] lanes;

    public WorkerPool(ServerSettings settings, Telemetry telemetry, TimeProvider time)
    {
        var workers = settings.Workers;
        lanes =
        [
            new("instant", (workers + 1) / 2, settings.InstantQueueLength, telemetry, time),
            new("bulk", (workers + 3) / 4, settings.InstantQueueLength, telemetry, time),
            new("long", workers, settings.LongQueueLength, telemetry, time),
        ];
        telemetry.Observe(lanes);
    }

    public Lane this[LaneKind kind] => lanes[(int)kind];

    /// <inheritdoc cref="Lane.RunAsync"/>
    public Task<T> RunAsync<T>(LaneKind lane, Terms terms, Func<T> work) => this[lane].RunAsync(terms, work);

    /// <summary>
    /// Completes when a worker is free for a job. The backlog takes its turn like any caller, and reserves nothing.
    /// </summary>
    public Task WhenFreeAsync(CancellationToken cancellation) =>
        RunAsync(LaneKind.Long, new(Backlog) { Accepted = true, Abandon = cancellation }, () => true);

    public void Dispose() => Array.ForEach(lanes, lane => lane.Dispose());
}
