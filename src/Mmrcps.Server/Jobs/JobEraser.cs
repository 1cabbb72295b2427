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
        while (await store.ReadAsync(key, cancel) is { IsDraft: false } record)
        {
            if (record.HasEnded)
            {
                await (record.IsDeleted ? store.EraseAsync(record, cancel) : store.RemoveAsync(record, cancel));
                return !record.IsDeleted;
            }

            if (await store.TryWriteAsync(record.Tombstone(time.GetUtcNow()), cancel) is { } tombstone)
            {
                metrics.Deleted();
                await store.EraseAsync(tombstone, cancel);

                // A running job is taken off the queue by its worker.
                if (record.State == JobState.Queued)
                    await queue.RemoveAsync(record.Entry, cancel);
                return true;
            }
        }

        return false;
    }

    /// <summary>Frees a deleted job's id for another job with the same request id.</summary>
    public async Task MakeWayAsync(JobRecord tombstone, CancellationToken cancel)
    {
        await queue.RemoveAsync(tombstone.Entry, cancel);
        await store.RemoveAsync(tombstone, cancel);
    }
}
