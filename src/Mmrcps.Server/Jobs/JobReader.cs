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

    /// <summary>The request, to work with. It counts against the call's memory as if the call had brought it.</summary>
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
    /// The point that a request names, or else the cheapest. Null if the job is no curve or has none.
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

    public Task<Job> FullAsync(JobRecord record, CancellationToken cancel) =>
        JobWriter.FullAsync(store, record, cancel);

    private ValueTask<JobTask> ParseAsync(byte[] stored, ServerCallContext call, Func<JobTask> parse) =>
        pool.ReadAsync(CallContext.Of(call), mayTakeLong: stored.Length > RequestBody.Large, _ => parse());
}
