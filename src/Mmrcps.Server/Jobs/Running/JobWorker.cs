using System.Diagnostics;
using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Solving;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;
using static Mmrcps.Server.Jobs.Running.StoreRetry;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>Runs one attempt at a job, through the same runner as a Solve call.</summary>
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

    /// <summary>Calls <paramref name="queued"/> once the solve is in the pool's queue, if it gets that far.</summary>
    public async Task RunAsync(IDelivery delivery, Action queued, CancellationToken giveUp)
    {
        var record = await UntilStoredAsync(() => store.ReadAsync(delivery.Key, giveUp), giveUp);
        if (record is null)
        {
            await delivery.CompleteAsync(giveUp);
            return;
        }

        ActivityContext.TryParse(record.TraceParent, record.TraceState, isRemote: true, out var submit);
        using var span = SolveTrace.Source.StartActivity("job", ActivityKind.Consumer, submit);
        record = await store.HasLostRequestAsync(record, time.GetUtcNow(), giveUp)
            ? await ender.FailLostAsync(record, giveUp)
            : await ClaimAsync(record, giveUp);
        span?.SetTag("mmrcps.job.id", record?.Id).SetTag("mmrcps.job.attempt", record?.Attempts);

        if (record is { HasEnded: false, CancelRequested: false })
            record = await AttemptAsync(record, queued, giveUp);
        if (record is { HasEnded: false, CancelRequested: true })
            record = await ender.CancelIdleAsync(record, giveUp);

        // A record that has vanished gets no answer. If the broker lost its data, that would remove another job.
        if (record is { HasEnded: true })
            await delivery.CompleteAsync(giveUp);
        else if (record?.State == JobState.Queued)
            await delivery.ReturnAsync(giveUp);
    }

    /// <summary>A job that is handed out while its record says it is running has lost its worker.</summary>
    private async Task<JobRecord?> ClaimAsync(JobRecord record, CancellationToken cancel)
    {
        if (record is { State: JobState.Running, CancelRequested: false } && record.Losses + 1 >= settings.MaxTries)
        {
            LogPoison(record.Id, settings.MaxTries);
            var reason = $"The server running this job vanished on each of {settings.MaxTries} tries. "
                + "The job may need more memory than a replica has.";
            if (await ender.FailAsync(record, reason, cancel) is { HasEnded: true } ended)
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

    private async Task<JobRecord?> AttemptAsync(JobRecord claim, Action queued, CancellationToken giveUp)
    {
        var request = await store.ReadRequestAsync(claim, giveUp);
        var resumption = new Resumption(request, (await store.ReadBestAsync(claim, giveUp))?.Improvement);
        var journal = new JobJournal(store, claim);
        JobRecord? record;
        try
        {
            var result = await SolveAsync(claim, resumption, journal, queued, giveUp);
            var handBack = drain.CutOff.IsCancellationRequested && store.IsDurable;
            if (handBack && resumption.AsProgress(result) is { } last)
                journal.Add(last);

            var flushed = await UntilStoredAsync(() => journal.FlushAsync(giveUp), giveUp);
            record = await UntilStoredAsync(
                () => handBack
                    ? store.ChangeAsync(flushed, HandBack, giveUp)
                    : ender.FinishAsync(flushed, claim, resumption.Conclude(result), giveUp),
                giveUp);
        }
        catch (Exception failure) when (!giveUp.IsCancellationRequested)
        {
            var reason = Reason(claim, failure);
            record = await UntilStoredAsync(() => ender.FailAsync(claim, reason, giveUp), giveUp);
        }

        if (record is null)
            await store.RemoveAsync(claim, giveUp);
        else if (record.Attempts > claim.Attempts)
            record = await store.ChangeAsync(record, Forgive, giveUp);
        return record;

        JobRecord? HandBack(JobRecord now) => now.IsRunBy(claim) ? now with { State = JobState.Queued } : null;

        // This worker was taken for lost, as when the broker was away for long, but the job did it no harm.
        static JobRecord? Forgive(JobRecord now) =>
            now is { HasEnded: false, Losses: > 0 } ? now with { Losses = now.Losses - 1 } : null;
    }

    private async Task<SolveResult> SolveAsync(
        JobRecord claim, Resumption resumption, JobJournal journal, Action queued, CancellationToken giveUp)
    {
        using var stop = new CancellationTokenSource();
        using var solving = CancellationTokenSource.CreateLinkedTokenSource(giveUp);
        using var flushes = new PeriodicTimer(FlushPeriod, time);
        var context = new CallContext(JobTurns.CallerOf(claim.Entry.Line))
        {
            Accepted = true,
            Stop = stop.Token,
            Abandon = giveUp,
        };
        using var events = runner.Solve(runner.Plan(resumption.Request()), context);
        queued();

        var chores = Task.WhenAll(StopWhenToldAsync(claim, stop, solving.Token), FlushAsync());
        try
        {
            SolveResult? result = null;
            await foreach (var message in events.ReadBatchesAsync(giveUp).SelectMany(batch => batch))
            {
                result = message.Result;
                if (result is null && resumption.Fresh(message) is { } progress)
                    journal.Add(progress);
            }

            return result!;
        }
        finally
        {
            flushes.Dispose();
            await solving.CancelAsync();
            await chores.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        async Task FlushAsync()
        {
            while (await flushes.WaitForNextTickAsync(giveUp))
                await UntilStoredAsync(() => journal.FlushAsync(giveUp), giveUp);
        }
    }

    /// <summary>Stops the solve if the job is cancelled, or has been handed to another worker.</summary>
    private async Task StopWhenToldAsync(JobRecord claim, CancellationTokenSource stop, CancellationToken solving)
    {
        var record = claim;
        while (record is { CancelRequested: false } && record.IsRunBy(claim))
            record = await UntilStoredAsync(() => store.NextAsync(record, solving), solving);
        await stop.CancelAsync();
    }

    private string Reason(JobRecord claim, Exception failure)
    {
        // A replica with lower limits than the one that accepted the job refuses it.
        if (failure is InvalidRequestException or RpcException)
            return (failure as RpcException)?.Status.Detail ?? failure.Message;

        // The exception's message may quote the project, so it stays out of the log.
        LogFault(claim.Id, failure.GetType().FullName, failure.StackTrace);
        return "The solve failed. The server's log has the details.";
    }

    [LoggerMessage(LogLevel.Warning, "Job {JobId} fails, having lost its worker {Tries} times.")]
    private partial void LogPoison(string jobId, int tries);

    [LoggerMessage(LogLevel.Error, "The solve of job {JobId} failed: {Type} {Stack}")]
    private partial void LogFault(string jobId, string? type, string? stack);
}
