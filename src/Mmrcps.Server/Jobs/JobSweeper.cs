using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Removes ended jobs, oldest first. An age limit on the store itself would also drop jobs that are still waiting.
/// Every replica sweeps, and it does no harm when two remove the same job.
/// </summary>
internal sealed class JobSweeper(
    IJobStore store, IJobQueue queue, JobSettings settings, JobMetrics metrics, TimeProvider time) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    // However full the store is, a caller has this long to fetch a result, and a submit this long to finish.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    public async Task SweepAsync(DateTimeOffset now, CancellationToken cancel)
    {
        var retention = TimeSpan.FromSeconds(settings.RetentionSeconds);
        var crowded = await IsCrowdedAsync(cancel);
        await foreach (var record in store.OldestFirstAsync(cancel))
        {
            // The records that follow were written later than this time, so none of them is due either.
            var age = now - (record.EndTime ?? record.CreateTime);
            if (age < retention && (!crowded || age < Grace))
                return;

            if (record.HasEnded || (record.IsDraft && age >= Grace))
            {
                await store.RemoveAsync(record, cancel);
                crowded = crowded && await IsCrowdedAsync(cancel);
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, time);
        await using var stop = stoppingToken.Register(timer.Dispose);
        do
        {
            try
            {
                metrics.Backlog = await queue.CountAsync(stoppingToken);
                await SweepAsync(time.GetUtcNow(), stoppingToken);
            }
            catch (Exception failure) when (failure is StoreUnavailableException or OperationCanceledException)
            {
                metrics.Backlog = null;
            }
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task<bool> IsCrowdedAsync(CancellationToken cancel)
    {
        var usage = await store.MeasureAsync(cancel);
        return usage.Records > settings.MaxKept || usage.Bytes > settings.MaxBytes / 4 * 3;
    }
}
