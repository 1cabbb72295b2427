using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Queues again any job that is recorded but in no queue, as after a broker lost writes, and removes what is left of
/// deleted jobs. Each run goes on through the records from where the last one stopped.
/// </summary>
internal sealed partial class JobReconciler(
    IJobStore store, IJobQueue queue, JobMetrics metrics, ILogger<JobReconciler> logger)
{
    private const int RecordsPerRun = 500;

    // By then the worker of a deleted job has stopped writing to it, or has died.
    private static readonly TimeSpan TombstoneTime = TimeSpan.FromMinutes(1);

    private ulong position;

    public async Task ReconcileAsync(DateTimeOffset now, CancellationToken cancel)
    {
        var queued = (await queue.ListAsync(cancel)).Select(entry => entry.Key).ToHashSet();
        var records = await store.OldestFirstAsync(position, cancel).Take(RecordsPerRun).ToListAsync(cancel);
        foreach (var seen in records.Where(record => IsLive(record) && !queued.Contains(record.Key)))
        {
            if (await store.ReadAsync(seen.Key, cancel) is not { } record || !IsLive(record))
                continue;

            if (await store.HasLostRequestAsync(record, now, cancel))
            {
                // The job had ended and been removed, and nats-server 2.10 brought an old revision back after a crash.
                await store.RemoveAsync(record, cancel);
            }
            else if (await queue.AddAsync(record.Entry, cancel))
            {
                // If the job has ended just now, the worker that is handed it drops it.
                metrics.Requeued();
                LogRequeued(record.Id);
            }
        }

        foreach (var tombstone in records.Where(record => record.IsDeleted && now - record.EndTime >= TombstoneTime))
            await store.RemoveAsync(tombstone, cancel);

        position = records.Count == RecordsPerRun ? records[^1].Revision : 0;
    }

    private static bool IsLive(JobRecord record) => record is { IsVisible: true, HasEnded: false };

    [LoggerMessage(LogLevel.Warning, "Job {JobId} was in no queue, and has been queued again.")]
    private partial void LogRequeued(string jobId);
}
