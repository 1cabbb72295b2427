namespace Mmrcps.Server.Pool;

/// <summary>A piece of work on its way through a lane.</summary>
internal abstract class WorkItem
{
    protected WorkItem(CallContext context, long queuedAt)
    {
        Context = context;
        QueuedAt = queuedAt;
        Place = new(this);
    }

    public CallContext Context { get; }

    public long QueuedAt { get; }

    /// <summary>Its place in its caller's line, so that it can leave at once.</summary>
    public LinkedListNode<WorkItem> Place { get; }

    public CancellationTokenRegistration OnAbandon { get; set; }

    /// <summary>Does the work and keeps what came of it. It never throws.</summary>
    public abstract void Run();

    /// <summary>Hands over what came of the work, or says that it never ran.</summary>
    public abstract void Finish();
}

internal sealed class WorkItem<T>(CallContext context, long queuedAt, Func<T> work) : WorkItem(context, queuedAt)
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
            ExecutionContext.Run(flow, static ticket => ((WorkItem<T>)ticket!).Work(), this);
        }
    }

    public override void Finish() =>
        _ = !ran ? done.TrySetCanceled() : fault is null ? done.TrySetResult(value!) : done.TrySetException(fault);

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
