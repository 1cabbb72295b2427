using Google.Protobuf.WellKnownTypes;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>A stored job as its owner sees it.</summary>
internal static class JobView
{
    public static Job Summary(JobRecord record)
    {
        var job = new Job
        {
            Id = record.Id,
            State = record.State,
            ProjectName = record.ProjectName,
            ActivityCount = record.ActivityCount,
            CreateTime = record.CreateTime.ToTimestamp(),
            StartTime = record.StartTime?.ToTimestamp(),
            EndTime = record.EndTime?.ToTimestamp(),
            Attempts = record.Attempts,
            Status = record.Status,
            Failure = record.Failure ?? "",
        };
        if (record is { TotalCost: { } cost, Makespan: { } makespan })
            (job.TotalCost, job.Makespan) = (cost, makespan);
        return job;
    }

    /// <summary>The summary, with the result or else the best schedule so far.</summary>
    public static async Task<Job> FullAsync(IJobStore store, JobRecord record, CancellationToken cancel)
    {
        var job = Summary(record);
        if (record.Result is { } result)
        {
            job.Result = (await store.ReadEventsAsync(record, result, cancel))[0].Result;
        }
        else if (record.Best is not null)
        {
            job.Best = (await store.ReadBestAsync(record, cancel))?.Improvement;
            if (job.Best is null && await store.ReadAsync(record.Key, cancel) is { } now && now.Best != record.Best)
                return await FullAsync(store, now, cancel);
        }

        return job;
    }
}
