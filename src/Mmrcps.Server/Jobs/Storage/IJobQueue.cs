namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// Holds each job from its submit to its end. Any call may throw <see cref="StoreUnavailableException"/>.
/// </summary>
internal interface IJobQueue
{
    /// <summary>The jobs that are waiting or running.</summary>
    Task<long> CountAsync(CancellationToken cancel);

    /// <summary>Returns false if the backlog is full. Adding a job twice is the same as adding it once.</summary>
    Task<bool> TryAddAsync(JobRecord record, CancellationToken cancel);

    Task RemoveAsync(JobRecord record, CancellationToken cancel);

    /// <summary>Waits for the next job.</summary>
    Task<IDelivery> TakeAsync(CancellationToken cancel);
}

/// <summary>
/// A job in one worker's hands. If it is disposed without an answer, the job is handed out again in time.
/// </summary>
internal interface IDelivery : IDisposable
{
    string Key { get; }

    /// <summary>Takes the job off the queue.</summary>
    Task CompleteAsync(CancellationToken cancel);

    /// <summary>Hands the job out again at once.</summary>
    Task ReturnAsync(CancellationToken cancel);
}
