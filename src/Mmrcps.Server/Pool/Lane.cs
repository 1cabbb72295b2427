using System.Runtime.CompilerServices;
using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Pool;

/// <summary>A queue and the threads that serve it. Work that runs on several threads takes as many slots.</summary>
internal sealed class Lane : IDisposable
{
    private readonly FairQueue queue;
    private readonly SemaphoreSlim slots;
    private readonly ServerMetrics metrics;
    private readonly TimeProvider time;

    // One worker at a time gathers slots, so two can never each hold part of what the other needs.
    private readonly Lock turn = new();
    private int busy;
    private double recentSeconds;

    public Lane(string name, int workers, int length, ServerMetrics metrics, TimeProvider time)
    {
        Name = name;
        Workers = workers;
        this.metrics = metrics;
        this.time = time;
        queue = new(length, spare: 2 * workers + 2);
        slots = new(workers);
        for (var worker = 0; worker < workers; worker++)
        {
            new Thread(Serve) { IsBackground = true, Name = $"mmrcps {name}" }.UnsafeStart();
        }
    }

    public string Name { get; }

    public int Workers { get; }

    public int Waiting => queue.Count;

    public int Busy => Volatile.Read(ref busy);

    /// <summary>About how long it takes a worker to come free, and so a place in the queue.</summary>
    private TimeSpan RetryDelay => TimeSpan.FromSeconds(Math.Clamp(recentSeconds / Workers, 0.1, 5));

    /// <summary>Queues the work before it returns, or throws RESOURCE_EXHAUSTED.</summary>
    public Task<T> RunAsync<T>(CallContext context, Func<T> work)
    {
        var ticket = new WorkItem<T>(context, time.GetTimestamp(), work);
        if (!queue.TryAdd(ticket))
        {
            throw Full();
        }

        // If a worker is quicker than this line, the registration merely lasts as long as the token.
        ticket.OnAbandon = context.Abandon.UnsafeRegister(_ => Withdraw(ticket), null);
        if (ticket.Done.IsCompleted)
        {
            ticket.OnAbandon.Unregister();
        }

        return ticket.Done;
    }

    public bool HasRoomFor(Caller caller) => queue.HasRoomFor(caller.Share);

    public RpcException Full() =>
        RpcErrors.Busy($"The {Name} queue is full, or you have used your share of it.", RetryDelay);

    public void Dispose() => queue.Close().ForEach(ticket => ticket.Finish());

    private void Withdraw(WorkItem ticket)
    {
        if (queue.Remove(ticket))
        {
            ticket.Finish();
        }
    }

    private void Serve()
    {
        // A method of its own, so that an idle worker keeps no request alive.
        while (ServeOne())
        {
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool ServeOne()
    {
        WorkItem? ticket;
        var held = 1;
        lock (turn)
        {
            slots.Wait();
            ticket = queue.Take();
            while (held < Math.Min(ticket?.Context.Threads ?? 0, Workers) && TakeSlot(ticket!.Context.Abandon))
            {
                held++;
            }
        }

        if (ticket is not null && IsWanted(ticket.Context))
        {
            Run(ticket, held);
        }

        slots.Release(held);
        ticket?.Finish();
        ticket?.OnAbandon.Unregister();
        return ticket is not null;
    }

    private bool IsWanted(CallContext context) =>
        !context.Abandon.IsCancellationRequested
        && (context.Deadline is not { } deadline || time.GetUtcNow() < deadline);

    private bool TakeSlot(CancellationToken abandon)
    {
        try
        {
            slots.Wait(abandon);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private void Run(WorkItem ticket, int threads)
    {
        var started = time.GetTimestamp();
        metrics.Waited(Name, time.GetElapsedTime(ticket.QueuedAt, started));
        Interlocked.Add(ref busy, threads);
        ticket.Run();
        Interlocked.Add(ref busy, -threads);
        // Workers race here, and the loser's sample is lost. The figure is only a hint.
        recentSeconds += (time.GetElapsedTime(started).TotalSeconds - recentSeconds) / 8;
    }
}
