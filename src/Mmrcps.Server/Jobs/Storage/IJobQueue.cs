namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// Holds each job from its submit to its end, in a line for each owner. A line is named by
/// <see cref="JobKeys.Prefix"/>. Any call may throw <see cref="JobStoreException"/>.
/// </summary>
internal interface IJobQueue
{
    /// <summary>The jobs that are waiting or running.</summary>
    Task<IReadOnlyCollection<QueueEntry>> ListAsync(CancellationToken cancel);

    /// <summary>Returns false if the job was there already.</summary>
    Task<bool> AddAsync(QueueEntry entry, CancellationToken cancel);

    Task RemoveAsync(QueueEntry entry, CancellationToken cancel);

    /// <summary>Hands out the first job of a line that nobody is running, if there is one.</summary>
    Task<IDelivery?> TryTakeAsync(string line, CancellationToken cancel);

    /// <summary>Names each line as a job joins it. This is a hint, and some may be missed.</summary>
    IAsyncEnumerable<string> ArrivalsAsync(CancellationToken cancel);
}

/// <summary>A job in the queue.</summary>
/// <param name="Key">Its record's key.</param>
/// <param name="Room">The bytes that the store keeps free for it.</param>
/// <param name="NeedsVersion2">Whether it must be kept from replicas that know only version 1 of a record.</param>
internal readonly record struct QueueEntry(string Key, long Room, bool NeedsVersion2 = false)
{
    public string Line => JobKeys.PrefixOf(Key);
}

/// <summary>
/// A job that has been handed to a worker. If this is disposed without a call of any method, the job is handed out
/// again after a while.
/// </summary>
internal interface IDelivery : IDisposable
{
    string Key { get; }

    /// <summary>Takes the job off the queue.</summary>
    Task CompleteAsync(CancellationToken cancel);

    /// <summary>Hands the job out again at once.</summary>
    Task ReturnAsync(CancellationToken cancel);

    /// <summary>Leaves the job to another replica. The jobs behind it go first.</summary>
    Task PostponeAsync(CancellationToken cancel);
}
