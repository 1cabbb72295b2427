using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Deletes jobs. One that has ended goes at once. Any other first becomes a tombstone, in one conditional write that
/// stops its worker and its watchers. Each step can be repeated, so a retry finishes what a crash left half done.
/// </summary>
internal sealed class JobEraser(IJobStore store, IJobQueue queue, JobMetrics metrics, TimeProvider time)
{
    /// <returns>Whether the job was there for its owner to see.</returns>
    public async Task<bool> DeleteAsync(string key, CancellationToken cancel)
    {
        // The record is read again after the tombstone is written, because on a nats-server 2.9 cluster an older
        // replica can overwrite it. The folder tells the deleted job from a new one with the same id.
        string? deletedFolder = null;
        while (await store.ReadAsync(key, cancel) is { IsDraft: false } record
            && record.Folder == (deletedFolder ?? record.Folder))
        {
            if (record.HasEnded)
            {
                await (record.IsDeleted ? store.EraseAsync(record, cancel) : store.RemoveAsync(record, cancel));
                return !record.IsDeleted || deletedFolder is not null;
            }

            if (await store.TryWriteAsync(record.Tombstone(time.GetUtcNow()), cancel) is { } tombstone)
            {
                if (deletedFolder is null)
                    metrics.Deleted();
                deletedFolder = record.Folder;
                await store.EraseAsync(tombstone, cancel);
                // A running job is taken off the queue by its worker.
                if (record.State == JobState.Queued)
                    await queue.RemoveAsync(record.Entry, cancel);
            }
        }

        return deletedFolder is not null;
    }

    /// <summary>Frees a deleted job's id for another job with the same request id.</summary>
    public async Task MakeWayAsync(JobRecord tombstone, CancellationToken cancel)
    {
        await queue.RemoveAsync(tombstone.Entry, cancel);
        await store.RemoveAsync(tombstone, cancel);
    }
}
