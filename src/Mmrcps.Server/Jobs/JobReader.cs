using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Admission;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Reads the parts of a stored job for a call. A large one is parsed off the request threads.</summary>
internal sealed class JobReader(IJobStore store, WorkerPool pool, RequestMemory memory)
{
    /// <summary>The request as it is stored, with any fields that this server does not know.</summary>
    public async Task<JobTask> SubmittedAsync(JobRecord record, ServerCallContext call)
    {
        var stored = await store.RequirePartAsync(record, JobRecord.RequestPart, call.CancellationToken);
        return await ParseAsync(stored, call, () => JobTask.Parse(record, stored));
    }

    /// <summary>
    /// The request, for a call to work on. It counts against the call's memory as if the call had sent it.
    /// </summary>
    public async Task<JobTask> TaskAsync(JobRecord record, ServerCallContext call)
    {
        var stored = await store.RequirePartAsync(record, JobRecord.RequestPart, call.CancellationToken);
        memory.Add(call, Footprint.Usual(stored.Length));
        return await ParseAsync(stored, call, () => JobTask.IsUnderstood(record, stored)
            ? JobTask.Parse(record, stored)
            : throw JobErrors.NeedsNewerServer());
    }

    /// <summary>Null if the job keeps no file.</summary>
    public async Task<ReadProjectRequest?> FileAsync(JobRecord record, ServerCallContext call)
    {
        if (record.FileName is null)
            return null;

        var stored = await store.RequirePartAsync(record, JobRecord.FilePart, call.CancellationToken);
        memory.Add(call, 2L * stored.Length);
        return ReadProjectRequest.Parser.ParseFrom(stored);
    }

    /// <summary>
    /// The point that a request names, or else the cheapest. Null if the job is not a curve or has no points.
    /// </summary>
    /// <param name="record">The job.</param>
    /// <param name="number">From 1, or 0 if the request names none.</param>
    /// <param name="path">The request's field that gave the number.</param>
    /// <param name="cancel">Ends the wait for the store.</param>
    public async Task<CurvePoint?> PointAsync(JobRecord record, int number, string path, CancellationToken cancel)
    {
        if (record.Kind != JobKind.Tradeoff)
            return number == 0 ? null : throw new InvalidRequestException([new(path, "The job is not a curve.")]);
        if (number == 0)
            return await store.ReadPointAsync(record, Math.Max(record.CheapestPoint, 1), cancel);

        return await store.ReadPointAsync(record, number, cancel) ?? throw new InvalidRequestException(
            [new(path, $"There is no point {number}. The curve has {record.LastEvent}, and the first is 1.")]);
    }

    /// <summary>The job with its result, or else with what it has found so far.</summary>
    public async Task<Job> FullAsync(JobRecord record, CancellationToken cancel)
    {
        var job = JobViews.Basic(record);
        if (record.Result is { } part)
        {
            var last = (await store.ReadEventsAsync(record, part, cancel))[0];
            (job.Result, job.Risk) = (last.Result, last.Risk);
        }
        else if (record.Kind == JobKind.Tradeoff)
        {
            foreach (var page in record.Pages)
                job.Points.AddRange((await store.ReadEventsAsync(record, page, cancel)).Select(JobViews.Outline));
        }
        else if (record.Best is not null)
        {
            job.Best = (await store.ReadBestAsync(record, cancel))?.Improvement;
            if (job.Best is null)
            {
                // A better schedule may have replaced that one since the record was read.
                var now = JobErrors.Require(record, await store.ReadAsync(record.Key, cancel));
                if (now.Best != record.Best)
                    return await FullAsync(now, cancel);
            }
        }

        return job;
    }

    private ValueTask<JobTask> ParseAsync(byte[] stored, ServerCallContext call, Func<JobTask> parse) =>
        pool.ReadAsync(CallContext.Of(call), mayTakeLong: stored.Length > RequestBody.Large, _ => parse());
}
