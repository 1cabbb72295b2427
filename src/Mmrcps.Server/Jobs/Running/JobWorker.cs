using System.Diagnostics;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Solving;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;
using static Mmrcps.Server.Jobs.Running.StoreRetry;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>Sees a job through one attempt: its claim, its run on the pool, and its end or its return.</summary>
internal sealed partial class JobWorker(
    IJobStore store,
    SolveRunner runner,
    JobEnder ender,
    Drain drain,
    JobSettings settings,
    JobMetrics metrics,
    TimeProvider time,
    ILogger<JobWorker> logger)
{
    private static readonly TimeSpan FlushPeriod = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan PostponedLogInterval = TimeSpan.FromMinutes(1);

    private long postponedAt;

    /// <summary>Calls <paramref name="queued"/> once the work is in the pool's queue, if it gets that far.</summary>
    public async Task RunAsync(IDelivery delivery, Action queued, CancellationToken giveUp)
    {
        try
        {
            if (await UntilStoredAsync(() => store.ReadAsync(delivery.Key, giveUp), giveUp) is { } record)
                await RunAsync(record, delivery, queued, giveUp);
            else
                await delivery.CompleteAsync(giveUp);
        }
        catch (RpcException refusal) when (RpcErrors.ReasonOf(refusal) == ErrorReason.NewerServerNeeded)
        {
            // Such a job comes round every few seconds, so the log names one only now and then.
            if (time.GetElapsedTime(postponedAt) >= PostponedLogInterval || postponedAt == 0)
            {
                postponedAt = time.GetTimestamp();
                LogPostponed(delivery.Key);
            }

            metrics.Postponed();
            await delivery.PostponeAsync(giveUp);
        }
    }

    private static CallContext ContextOf(JobRecord record, CancellationToken stop) =>
        new(JobTurns.CallerOf(record.Entry.Line)) { Call = "job", Accepted = true, KeepsBest = true, Abandon = stop };

    private async Task RunAsync(JobRecord seen, IDelivery delivery, Action queued, CancellationToken giveUp)
    {
        ActivityContext.TryParse(seen.TraceParent, seen.TraceState, isRemote: true, out var submit);
        using var span = SolveTrace.Source.StartActivity("job", ActivityKind.Consumer, submit);
        JobRecord? record;
        byte[]? request = null;
        if (await store.HasLostRequestAsync(seen, time.GetUtcNow(), giveUp))
        {
            record = await ender.FailLostAsync(seen, giveUp);
        }
        else
        {
            if (seen is { HasEnded: false, CancelRequested: false })
                request = await ReadRequestAsync(seen, giveUp);
            record = await ClaimAsync(seen, giveUp);
        }

        span?.SetTag("mmrcps.job.id", record?.Id).SetTag("mmrcps.job.attempt", record?.Attempts);

        if (record is { HasEnded: false, CancelRequested: false } && request is not null)
            record = await AttemptAsync(record, JobTask.Parse(record, request), queued, giveUp);
        if (record is { HasEnded: false, CancelRequested: true })
            record = await ender.CancelIdleAsync(record, ContextOf(record, giveUp));

        // If the record has vanished, the delivery is not acknowledged. The broker may have lost its data and reused
        // the message's number, and acknowledging it would then remove another job.
        if (record is { HasEnded: true })
            await delivery.CompleteAsync(giveUp);
        else if (record?.State == JobState.Queued)
            await delivery.ReturnAsync(giveUp);
    }

    /// <summary>
    /// Marks the job as running its next attempt. If its record already says that it is running, it has lost its
    /// worker, and it fails once that has happened too often.
    /// </summary>
    private async Task<JobRecord?> ClaimAsync(JobRecord record, CancellationToken cancel)
    {
        if (record is { State: JobState.Running, CancelRequested: false } && record.Losses + 1 >= settings.MaxTries)
        {
            LogPoison(record.Id, settings.MaxTries);
            var message = $"The server running this job vanished on each of {settings.MaxTries} tries. "
                + "The job may need more memory than a replica has.";
            if (await ender.FailAsync(record, ErrorReason.TriesExhausted, message, cancel) is { HasEnded: true } ended)
                return ended;
        }

        var claim = await store.ChangeAsync(record, now => now.HasEnded || now.CancelRequested ? null : now with
        {
            State = JobState.Running,
            StartTime = now.StartTime ?? time.GetUtcNow(),
            Attempts = now.Attempts + 1,
            Losses = now.Losses + (now.State == JobState.Running ? 1 : 0),
        }, cancel);
        if (record.StartTime is null && claim?.StartTime is { } start)
            metrics.Started(start - claim.CreateTime);
        return claim;
    }

    /// <summary>This comes before the claim, so that a job which is left to another replica loses no try.</summary>
    private async Task<byte[]> ReadRequestAsync(JobRecord record, CancellationToken cancel)
    {
        var request = await store.RequirePartAsync(record, JobRecord.RequestPart, cancel);
        return JobTask.IsUnderstood(record, request) ? request : throw JobErrors.NeedsNewerServer();
    }

    private async Task<JobRecord?> AttemptAsync(JobRecord claim, JobTask task, Action queued, CancellationToken giveUp)
    {
        var journal = new JobJournal(store, claim);
        var attempt = new JobAttempt(claim, journal, runner, drain, store.IsDurable)
        {
            Best = (await store.ReadBestAsync(claim, giveUp))?.Improvement,
            LastPoint = claim.IsSolve ? null : await store.ReadPointAsync(claim, claim.LastEvent, giveUp),
        };
        JobRecord? record;
        try
        {
            var outcome = await SuperviseAsync(claim, task, attempt, journal, queued, giveUp);
            var seconds = journal.SecondsSpent;
            var flushed = await UntilStoredAsync(() => journal.FlushAsync(giveUp), giveUp);
            record = await UntilStoredAsync(
                async () => outcome.IsComplete
                    ? await ender.FinishAsync(await journal.WriteReplayAsync(giveUp), claim, outcome.Result, giveUp)
                    : await store.ChangeAsync(flushed, now => HandBack(now, seconds), giveUp),
                giveUp);
        }
        catch (Exception failure) when (!giveUp.IsCancellationRequested)
        {
            var (reason, message) = Explain(claim, failure);
            record = await UntilStoredAsync(() => ender.FailAsync(claim, reason, message, giveUp), giveUp);
        }

        // What this attempt wrote after its job was deleted must go too.
        if (record is null)
            await store.RemoveAsync(claim, giveUp);
        else if (record.IsDeleted)
            await store.EraseAsync(record, giveUp);
        else if (record.Attempts > claim.Attempts)
            record = await store.ChangeAsync(record, UndoLoss, giveUp);
        return record;

        JobRecord? HandBack(JobRecord now, double seconds) =>
            now.IsRunBy(claim) ? now with { State = JobState.Queued, SecondsSpent = seconds } : null;

        // This worker was presumed dead, as when the broker was away for long. It is alive, so the loss is taken back.
        static JobRecord? UndoLoss(JobRecord now) =>
            now is { HasEnded: false, Losses: > 0 } ? now with { Losses = now.Losses - 1 } : null;
    }

    /// <summary>Runs an attempt on the pool, and meanwhile stores its progress and listens for a cancel.</summary>
    private async Task<Outcome> SuperviseAsync(
        JobRecord claim, JobTask task, JobAttempt attempt, JobJournal journal, Action queued, CancellationToken giveUp)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(giveUp);
        using var solving = CancellationTokenSource.CreateLinkedTokenSource(giveUp);
        using var flushes = new PeriodicTimer(FlushPeriod, time);
        var context = ContextOf(claim, stop.Token) with { Threads = task.Threads, TimeLimit = task.TimeLimit };
        var work = runner.StartAsync(LaneKind.Long, context, claim.ActivityCount, turn => attempt.Run(task, turn));
        queued();

        var background = Task.WhenAll(StopWhenToldAsync(claim, stop, solving.Token), FlushAsync());
        try
        {
            return await work.WaitAsync(giveUp);
        }
        catch (OperationCanceledException) when (!giveUp.IsCancellationRequested)
        {
            // It was stopped before it had a worker, or while it read its project.
            return new(IsComplete: false);
        }
        finally
        {
            flushes.Dispose();
            await solving.CancelAsync();
            await background.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task FlushAsync()
        {
            while (await flushes.WaitForNextTickAsync(giveUp))
                await UntilStoredAsync(() => journal.FlushAsync(giveUp), giveUp);
        }
    }

    /// <summary>Stops the work if the job is cancelled or deleted, or has been handed to another worker.</summary>
    private async Task StopWhenToldAsync(JobRecord claim, CancellationTokenSource stop, CancellationToken solving)
    {
        var record = claim;
        while (record is { CancelRequested: false } && record.IsRunBy(claim))
            record = await UntilStoredAsync(() => store.NextAsync(record, solving), solving);
        await stop.CancelAsync();
    }

    private (ErrorReason Reason, string Message) Explain(JobRecord claim, Exception failure)
    {
        // A replica with lower limits than the one that accepted the job refuses it.
        if (failure is InvalidRequestException)
            return (ErrorReason.InvalidRequest, failure.Message);
        if (failure is RpcException refusal)
            return (RpcErrors.ReasonOf(refusal), refusal.Status.Detail);

        // The exception's message may quote the project, so it stays out of the log.
        LogFault(claim.Id, failure.GetType().FullName, failure.StackTrace);
        return (ErrorReason.InternalFault, "The solve failed. The server's log has the details.");
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId} fails, having lost its worker {Tries} times.")]
    private partial void LogPoison(string jobId, int tries);

    [LoggerMessage(LogLevel.Warning, "Job {Key} needs a newer version of the server, and is left to one.")]
    private partial void LogPostponed(string key);

    [LoggerMessage(LogLevel.Error, "The solve of job {JobId} failed: {Type} {Stack}")]
    private partial void LogFault(string jobId, string? type, string? stack);
}
