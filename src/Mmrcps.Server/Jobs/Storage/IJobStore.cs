using Grpc.Core;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>Keeps records and their parts. Any call may throw <see cref="StoreUnavailableException"/>.</summary>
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

    /// <summary>Every record, the one that was written longest ago first.</summary>
    IAsyncEnumerable<JobRecord> OldestFirstAsync(CancellationToken cancel);

    /// <summary>Removes the record's parts, and the record unless it has been written since.</summary>
    Task RemoveAsync(JobRecord record, CancellationToken cancel);

    Task WritePartAsync(JobRecord record, string name, byte[] content, CancellationToken cancel);

    /// <summary>Returns null if the part is gone, or is being written over.</summary>
    Task<byte[]?> ReadPartAsync(JobRecord record, string name, CancellationToken cancel);

    Task<StoreUsage> MeasureAsync(CancellationToken cancel);
}

internal readonly record struct StoreUsage(long Records, long Bytes);

/// <summary>The store cannot answer for now. To a caller that is UNAVAILABLE.</summary>
internal sealed class StoreUnavailableException(string message, Exception? cause = null)
    : RpcException(new Status(StatusCode.Unavailable, message, cause));
