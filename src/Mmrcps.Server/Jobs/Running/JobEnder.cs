using Mmrcps.Planning;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Ends jobs. A job ends by one conditional write of its record, so if several replicas try, only one succeeds. Each
/// method returns the record as it then stands, or null if it is gone.
/// </summary>
internal sealed class JobEnder(IJobStore store, WorkerPool pool, JobMetrics metrics, TimeProvider time)
{
    /// <summary>Ends a job with the record's pages and its last event. A curve has no such event.</summary>
    public async Task<JobRecord?> FinishAsync(
        JobRecord record, JobRecord claim, WatchJobResponse? last, CancellationToken cancel)
    {
        // The room was an estimate, and a result that can never be stored must not be tried for ever.
        var bytes = last?.CalculateSize();
        if (bytes > claim.Room)
        {
            var capacity = (await store.MeasureAsync(cancel)).Capacity;
            if (bytes > capacity)
            {
                throw RpcErrors.TooLarge(
                    ErrorReason.JobTooLarge,
                    "Mmrcps:Jobs:MaxBytes",
                    $"The result takes {bytes:N0} bytes, and the store has room for {capacity:N0}");
            }
        }

        var part = await WriteAsync(record, $"result-{claim.Attempts}", last, cancel);
        return await EndAsync(
            record,
            now => now.IsRunBy(claim) ? WithResult(now, part, last?.Result) with { Pages = record.Pages } : null,
            cancel);
    }

    public Task<JobRecord?> FailAsync(JobRecord record, ErrorReason reason, string message, CancellationToken cancel) =>
        EndAsync(record, now => now.IsRunBy(record) ? Failed(now, reason, message) : null, cancel);

    /// <summary>Fails a job that can be neither run nor cancelled, in whatever state it is.</summary>
    public Task<JobRecord?> FailLostAsync(JobRecord record, CancellationToken cancel) =>
        EndAsync(record, now => Failed(now, ErrorReason.RequestLost, "The broker has lost the job's request."), cancel);

    /// <summary>Ends a cancelled job that no worker is running, with whatever was stored for it.</summary>
    public async Task<JobRecord?> CancelIdleAsync(JobRecord seen, CallContext context)
    {
        var cancel = context.Abandon;
        JobRecord? record = seen;
        while (record is { HasEnded: false })
        {
            var lastEvent = record.LastEvent;
            var result = record.IsSolve ? await ResultSoFarAsync(record, context) : null;
            var part = await WriteAsync(
                record, $"cancelled-{lastEvent}", result is null ? null : new() { Result = result }, cancel);
            record = await EndAsync(
                record, now => now.LastEvent == lastEvent ? WithResult(now, part, result) : null, cancel);
        }

        // It was deleted meanwhile, perhaps before its result was written.
        if (record is not { IsVisible: true })
            await store.EraseAsync(seen, cancel);
        return record;
    }

    private static JobRecord WithResult(JobRecord record, EventPart? part, SolveResult? result) =>
        (result is null ? record : record.WithTotalsOf(result.Schedule) with { Status = result.Status }) with
        {
            State = record.CancelRequested ? JobState.Cancelled : JobState.Done,
            Result = part,
        };

    private static JobRecord Failed(JobRecord record, ErrorReason reason, string message) =>
        record with { State = JobState.Failed, Failure = message, FailureReason = ErrorReasons.NameOf(reason) };

    /// <summary>
    /// Makes a result of the best stored schedule. Without one, the project is not read: reading it may be what the job
    /// was slow at.
    /// </summary>
    private async Task<SolveResult> ResultSoFarAsync(JobRecord record, CallContext context)
    {
        if (await store.ReadBestAsync(record, context.Abandon) is not { Improvement: var best })
        {
            var cause =
                new Cause { Kind = CauseKind.NearMiss, Message = "The job was cancelled before it had a schedule." };
            return new() { Status = SolveStatus.NotFound, Objective = record.Objective, Cause = cause };
        }

        var stored = await store.RequirePartAsync(record, JobRecord.RequestPart, context.Abandon);
        return await pool.RunAsync(LaneKind.Bulk, context, cancel => JobTask.IsUnderstood(record, stored)
            ? new Resumption(SolveRequest.Parser.ParseFrom(stored), best, record.SecondsSpent, cancel).ResultSoFar()
            : throw JobErrors.NeedsNewerServer());
    }

    private async Task<EventPart?> WriteAsync(
        JobRecord record, string name, WatchJobResponse? last, CancellationToken cancel)
    {
        if (last is null)
            return null;

        last.EventNumber = record.LastEvent + 1;
        return await store.WriteEventsAsync(record, name, [last], cancel);
    }

    private async Task<JobRecord?> EndAsync(JobRecord record, Func<JobRecord, JobRecord?> end, CancellationToken cancel)
    {
        var endTime = time.GetUtcNow();
        var ended = await store.ChangeAsync(
            record,
            now => !now.HasEnded && end(now) is { } changed ? changed with { EndTime = endTime } : null,
            cancel);
        // Only the replica whose write ended the job counts it.
        if (ended?.EndTime == endTime)
            metrics.Ended(ended.State);
        return ended;
    }
}
