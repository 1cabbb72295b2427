using Google.Protobuf.WellKnownTypes;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Writes a stored job as its owner sees it.</summary>
internal static class JobWriter
{
    public static JobKind KindOf(JobRecord record) => record.IsSolve ? JobKind.Solve : record.Kind;

    /// <summary>All that its record says.</summary>
    public static Job Basic(JobRecord record)
    {
        var job = new Job
        {
            Id = record.Id,
            State = record.State,
            Kind = KindOf(record),
            ProjectName = record.ProjectName,
            ActivityCount = record.ActivityCount,
            CreateTime = record.CreateTime.ToTimestamp(),
            StartTime = record.StartTime?.ToTimestamp(),
            EndTime = record.EndTime?.ToTimestamp(),
            Attempts = record.Attempts,
            Status = record.Status,
            Failure = record.Failure ?? "",
            FailureReason = ErrorReasons.Parse(record.FailureReason ?? ""),
            Labels = { record.Labels?.ToDictionary() ?? [] },
            ParentJobId = record.ParentId ?? "",
            KeepsFile = record.FileName is not null,
            FileName = record.FileName ?? "",
            PointCount = record.Kind == JobKind.Tradeoff ? (int)record.LastEvent : 0,
        };
        if (record is { TotalCost: { } cost, Makespan: { } makespan })
            (job.TotalCost, job.Makespan) = (cost, makespan);
        return job;
    }

    /// <summary>The same, with the result or else what it has found so far.</summary>
    public static async Task<Job> FullAsync(IJobStore store, JobRecord record, CancellationToken cancel)
    {
        var job = Basic(record);
        if (record.Result is { } part)
        {
            var last = (await store.ReadEventsAsync(record, part, cancel))[0];
            (job.Result, job.Risk) = (last.Result, last.Risk);
        }
        else if (record.Kind == JobKind.Tradeoff)
        {
            foreach (var page in record.Pages)
                job.Points.AddRange((await store.ReadEventsAsync(record, page, cancel)).Select(Outline));
        }
        else if (record.Best is not null)
        {
            job.Best = (await store.ReadBestAsync(record, cancel))?.Improvement;
            if (job.Best is null && JobErrors.Require(record, await store.ReadAsync(record.Key, cancel)) is var now
                && now.Best != record.Best)
            {
                return await FullAsync(store, now, cancel);
            }
        }

        return job;
    }

    /// <summary>Fifty whole schedules of a real plan would pass the size of message that most clients accept.</summary>
    private static CurvePoint Outline(WatchJobResponse message)
    {
        var result = message.Point.Result;
        result.Moves.Clear();
        if (result.Schedule is { } schedule)
        {
            foreach (var list in Schedule.Descriptor.Fields.InDeclarationOrder().Where(field => field.IsRepeated))
                list.Accessor.Clear(schedule);
        }

        return message.Point;
    }
}
