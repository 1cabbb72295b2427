using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Jobs;

/// <summary>
/// Removes ended jobs, oldest first. An age limit on the store itself would also drop jobs that are still waiting.
/// Every replica sweeps, and it does no harm when two remove the same job.
/// </summary>
internal sealed class JobSweeper(IJobStore store, JobSettings settings)
{
    // However full the store is, a caller has this long to fetch a result, and a submit this long to finish.
    private static readonly TimeSpan Grace = TimeSpan.FromMinutes(1);

    public async Task SweepAsync(DateTimeOffset now, CancellationToken cancel)
    {
        var retention = TimeSpan.FromSeconds(settings.RetentionSeconds);
        var usage = await store.MeasureAsync(cancel);
        var crowdedBytes = usage.Limit / 4 * 3;
        await foreach (var record in store.OldestFirstAsync(after: 0, cancel))
        {
            // The records that follow were written later than this time, so none of them is due either.
            var age = now - (record.EndTime ?? record.CreateTime);
            if (age < retention && (!IsCrowded() || age < Grace))
                return;

            if (record.HasEnded || (record.IsDraft && age >= Grace))
            {
                await store.RemoveAsync(record, cancel);
                usage = IsCrowded() ? await store.MeasureAsync(cancel) : usage;
            }
        }

        bool IsCrowded() => usage.Records > settings.MaxKept || usage.Bytes > crowdedBytes;
    }
}
