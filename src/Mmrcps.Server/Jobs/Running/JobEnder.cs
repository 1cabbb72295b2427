using Mmrcps.Planning;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// The only way a job ends: one conditional write of its record, which only one of any number of rivals can win. Each
/// method returns the record as it then stands, or null if it is gone.
/// </summary>
internal sealed class JobEnder(IJobStore store, JobMetrics metrics, TimeProvider time)
{
    public async Task<JobRecord?> FinishAsync(
        JobRecord record, JobRecord claim, SolveResult result, CancellationToken cancel)
    {
        // The room was an estimate, and a result that can never be stored must not be tried for ever.
        var bytes = result.CalculateSize();
        if (bytes > claim.Room && (await store.MeasureAsync(cancel)).Capacity is var capacity && bytes > capacity)
        {
            throw RpcErrors.TooLarge(
                "Mmrcps:Jobs:MaxBytes", $"The result takes {bytes:N0} bytes, and the store has room for {capacity:N0}");
        }

        var part = await WriteAsync(record, $"result-{claim.Attempts}", result, cancel);
        return await EndAsync(record, now => now.IsRunBy(claim) ? With(now, part, result) : null, cancel);
    }

    public Task<JobRecord?> FailAsync(JobRecord record, string reason, CancellationToken cancel) => EndAsync(
        record, now => now.IsRunBy(record) ? now with { State = JobState.Failed, Failure = reason } : null, cancel);

    /// <summary>Fails a job that can be neither run nor cancelled, in whatever state it is.</summary>
    public Task<JobRecord?> FailLostAsync(JobRecord record, CancellationToken cancel) => EndAsync(
        record,
        now => now with { State = JobState.Failed, Failure = "The broker has lost the job's request." },
        cancel);

    /// <summary>
    /// Ends a cancelled job that no worker is running, with the best schedule that was stored for it.
    /// </summary>
    public async Task<JobRecord?> CancelIdleAsync(JobRecord seen, CancellationToken cancel)
    {
        var record = seen;
        while (record is { HasEnded: false })
        {
            var request = await store.ReadRequestAsync(record, cancel);
            var best = await store.ReadBestAsync(record, cancel);
            var result = new Resumption(request, best?.Improvement).ResultSoFar();
            var part = await WriteAsync(record, $"cancelled-{record.LastEvent}", result, cancel);
            record = await EndAsync(record, now =>
                now.LastEvent < part.LastEvent ? With(now, part, result) : null, cancel);
        }

        return record;
    }

    private static JobRecord With(JobRecord record, EventPart part, SolveResult result) =>
        record.Summarizing(result.Schedule) with
        {
            State = record.CancelRequested ? JobState.Cancelled : JobState.Done,
            Result = part,
            Status = result.Status,
        };

    private Task<EventPart> WriteAsync(JobRecord record, string name, SolveResult result, CancellationToken cancel) =>
        store.WriteEventsAsync(record, name, [new() { Result = result, EventNumber = record.LastEvent + 1 }], cancel);

    private async Task<JobRecord?> EndAsync(JobRecord record, Func<JobRecord, JobRecord?> end, CancellationToken cancel)
    {
        var endTime = time.GetUtcNow();
        var ended = await store.ChangeAsync(
            record, now =>
                !now.HasEnded && end(now) is { } changed ? changed with { EndTime = endTime } : null, cancel);
        if (ended?.EndTime == endTime)
            metrics.Ended(ended.State);
        return ended;
    }
}
