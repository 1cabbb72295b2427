using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Grpc.Core;
using Mmrcps.Engine.Primitives;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Pool;

/// <summary>
/// A fair queue and the threads that serve it. Once a piece of work has its workers, it goes over a channel to a
/// thread. It keeps that thread even while it is paused, so a lane can have more threads than workers.
/// </summary>
internal sealed class Lane : IDisposable
{
    private readonly Lock gate = new();
    private readonly FairQueue queue;
    private readonly RoundRobin turns;
    private readonly WaitForecast forecast;
    private readonly Channel<WorkItem> starting;
    private readonly ITimer slices;
    private readonly ServerMetrics metrics;
    private readonly OverrunMonitor overruns;
    private readonly TimeProvider time;
    private int threads;
    private bool isSlicing;
    private bool isClosed;

    public Lane(
        string name, int workers, int length, ServerMetrics metrics, OverrunMonitor overruns, TimeProvider time)
    {
        (Name, Workers, this.metrics, this.overruns, this.time) = (name, workers, metrics, overruns, time);
        (queue, forecast) = (new(length), new(workers, time));
        turns = new(queue, workers, time, Start);
        // The only continuation sets the event that a thread sleeps on, so it may run on the writer's thread.
        starting = Channel.CreateBounded<WorkItem>(
            new BoundedChannelOptions(RoundRobin.StartedPerWorker * workers) { AllowSynchronousContinuations = true });
        slices = time.CreateTimer(_ => EndSlice(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    public string Name { get; }

    public int Workers { get; }

    public int Waiting => queue.Count;

    /// <inheritdoc cref="RoundRobin.Busy"/>
    public int Busy => Locked(() => turns.Busy);

    public int Paused => Locked(() => turns.Started.Count(item => item.TurnStart is null));

    /// <summary>Queues work that keeps its workers until it ends, or throws RESOURCE_EXHAUSTED.</summary>
    public Task<T> RunAsync<T>(CallContext context, Func<T> work) => Add(context, clock: null, work);

    /// <summary>
    /// Queues work that cannot pause and may take long. After a time slice, the next caller's work starts beside it.
    /// </summary>
    public Task<T> RunSharedAsync<T>(CallContext context, Func<T> work) => Add(context, new PausableClock(time), work);

    /// <summary>
    /// Queues a solve, which takes turns with other callers' solves and pauses whenever its clock does.
    /// </summary>
    public Task<T> RunInSlicesAsync<T>(CallContext context, Func<PausableClock, T> work)
    {
        var clock = new PausableClock(time);
        return Add(context, clock, () => work(clock), checksDeadline: true);
    }

    public bool HasRoomFor(Caller caller) => Locked(() => queue.HasRoomFor(caller.Share));

    public Vacancy VacancyFor(Caller caller) => Locked(() => turns.VacancyFor(caller.Share));

    public RpcException Full() => RpcErrors.Busy(
        ErrorReason.QueueFull, $"The {Name} queue is full, or you have used your share of it.", forecast.RetryDelay);

    /// <summary>Started work goes on to its end.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            isClosed = true;
            queue.All.Where(item => item.StartedAt is null).ToList().ForEach(Withdraw);
            starting.Writer.TryComplete();
        }
    }

    private Task<T> Add<T>(CallContext context, PausableClock? clock, Func<T> work, bool checksDeadline = false)
    {
        context = context.Threads > Workers ? context with { Threads = Workers } : context;
        var item = new WorkItem<T>(context, clock, time.GetTimestamp(), work);
        lock (gate)
        {
            if (isClosed || !(context.Accepted || queue.HasRoomFor(item.Share)))
            {
                throw Full();
            }

            if (checksDeadline && context.Deadline is { } deadline)
            {
                RequireStartBy(deadline, item);
            }

            queue.Add(item);
            AssignWorkers();
            if (item.StartedAt is null)
            {
                item.OnAbandon = context.Abandon.UnsafeRegister(_ => Withdraw(item), null);
            }
        }

        return item.Done;
    }

    private void RequireStartBy(DateTimeOffset deadline, WorkItem item)
    {
        var ahead = turns.Started.Where(other => other.Share == item.Share).Union(queue.LineOf(item.Share));
        var wait = forecast.WaitBehind(ahead, item.Threads);
        if (wait > TimeSpan.Zero && time.GetUtcNow() + wait >= deadline)
        {
            throw RpcErrors.Busy(
                ErrorReason.WaitPastDeadline,
                $"Your earlier solves need about {wait.TotalSeconds:0.0} s more, so this one could not start before " +
                "its deadline.",
                forecast.RetryDelay);
        }
    }

    private void Withdraw(WorkItem item)
    {
        lock (gate)
        {
            if (item.StartedAt is null && queue.Remove(item))
            {
                item.Finish();
                AssignWorkers();
            }
        }
    }

    /// <summary>
    /// Gives free workers to waiting work. The timer of time slices runs only while some work waits for a turn.
    /// </summary>
    private void AssignWorkers()
    {
        turns.AssignWorkers();
        if (!isSlicing && turns.IsContended && turns.Started.Any(item => item.Clock is not null))
        {
            isSlicing = slices.Change(RoundRobin.Slice, Timeout.InfiniteTimeSpan);
        }
    }

    private void EndSlice()
    {
        lock (gate)
        {
            isSlicing = false;
            turns.EndSlice();
            AssignWorkers();
        }
    }

    private void Start(WorkItem item)
    {
        item.OnAbandon.Unregister();
        starting.Writer.TryWrite(item);
        for (; threads < turns.Started.Count; threads++)
        {
            new Thread(Serve) { IsBackground = true, Name = $"mmrcps {Name}" }.UnsafeStart();
        }
    }

    private void Serve()
    {
        do
        {
            // A method of its own, so that an idle thread keeps no request alive.
            while (ServeOne())
            {
            }
        }
        while (starting.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult());
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ServeOne()
    {
        if (!starting.Reader.TryRead(out var item))
        {
            return false;
        }

        var context = item.Context;
        var isPastDeadline = context.Deadline <= time.GetUtcNow();
        if (!context.Abandon.IsCancellationRequested && !isPastDeadline)
        {
            using var watch = overruns.Watch(context.Call, context.Caller, context.Abandon);
            metrics.Waited(Name, time.GetElapsedTime(item.QueuedAt));
            item.Run();
            if (item.Clock?.Stragglers is { IsCompleted: false } stragglers)
            {
                // The caller has its answer now, but the workers stay counted until CP-SAT has really stopped.
                item.Finish();
                Task.WaitAny(stragglers);
            }
        }

        lock (gate)
        {
            forecast.Learn(item);
            turns.End(item);
            AssignWorkers();
        }

        item.Finish();
        return true;
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }
}
