namespace Mmrcps.Server.Jobs.Storage;

/// <summary>Keeps records and their parts. Any call may throw <see cref="JobStoreException"/>.</summary>
internal interface IJobStore
{
    /// <summary>Whether jobs outlive this process, so that another can take them over.</summary>
    bool IsDurable { get; }

    Task<JobRecord?> ReadAsync(string key, CancellationToken cancel);

    /// <summary>Returns the record as written, or null if the stored one is no longer at its revision.</summary>
    Task<JobRecord?> TryWriteAsync(JobRecord record, CancellationToken cancel);

    /// <summary>Waits until the record is at another revision, and returns it, or null if it is gone.</summary>
    Task<JobRecord?> NextAsync(JobRecord seen, CancellationToken cancel);

    Task<IReadOnlyCollection<JobRecord>> ListAsync(string owner, CancellationToken cancel);

    /// <summary>The records written after a revision, in that order. Some may have been written again since.</summary>
    IAsyncEnumerable<JobRecord> OldestFirstAsync(ulong after, CancellationToken cancel);

    /// <summary>Removes the record and its parts, unless it has been written since.</summary>
    Task RemoveAsync(JobRecord record, CancellationToken cancel);

    /// <summary>Removes the record's parts and its earlier revisions, and leaves the record itself.</summary>
    Task EraseAsync(JobRecord record, CancellationToken cancel);

    Task WritePartAsync(JobRecord record, string name, byte[] content, CancellationToken cancel);

    /// <summary>Returns null if the part is gone, or is being written over.</summary>
    Task<byte[]?> ReadPartAsync(JobRecord record, string name, CancellationToken cancel);

    Task<StoreUsage> MeasureAsync(CancellationToken cancel);
}
