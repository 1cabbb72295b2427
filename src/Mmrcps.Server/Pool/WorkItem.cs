using Mmrcps.Engine.Primitives;

namespace Mmrcps.Server.Pool;

/// <summary>A piece of work on its way through a lane.</summary>
internal abstract class WorkItem
{
    protected WorkItem(CallContext context, PausableClock? clock, long queuedAt) =>
        (Context, Clock, QueuedAt, Place) = (context, clock, queuedAt, new(this));

    public CallContext Context { get; }

    public string Share => Context.Caller.Share;

    public int Threads => Context.Threads;

    /// <summary>Null if the work keeps its workers until it ends.</summary>
    public PausableClock? Clock { get; }

    public long QueuedAt { get; }

    /// <summary>When it first had a worker, by its own clock if it has one. Null until then.</summary>
    public long? StartedAt { get; set; }

    /// <summary>When its present turn began. Null while it has no workers.</summary>
    public long? TurnStart { get; set; }

    /// <summary>Its place in its caller's line, so that it can leave at once.</summary>
    public LinkedListNode<WorkItem> Place { get; }

    public CancellationTokenRegistration OnAbandon { get; set; }

    /// <summary>Does the work and keeps what came of it. It never throws.</summary>
    public abstract void Run();

    /// <summary>Hands over what came of the work, or says that it never ran.</summary>
    public abstract void Finish();
}

internal sealed class WorkItem<T>(CallContext context, PausableClock? clock, long queuedAt, Func<T> work)
    : WorkItem(context, clock, queuedAt)
{
    private readonly TaskCompletionSource<T> done = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // Carries the trace and the log scopes across the queue.
    private readonly ExecutionContext? flow = ExecutionContext.Capture();
    private bool ran;
    private T? value;
    private Exception? fault;

    public Task<T> Done => done.Task;

    public override void Run()
    {
        if (flow is null)
        {
            Work();
        }
        else
        {
            ExecutionContext.Run(flow, static item => ((WorkItem<T>)item!).Work(), this);
        }
    }

    public override void Finish()
    {
        if (!ran)
        {
            done.TrySetCanceled();
        }
        else if (fault is not null)
        {
            done.TrySetException(fault);
        }
        else
        {
            done.TrySetResult(value!);
        }
    }

    private void Work()
    {
        ran = true;
        try
        {
            value = work();
        }
        catch (Exception error)
        {
            fault = error;
        }
    }
}
