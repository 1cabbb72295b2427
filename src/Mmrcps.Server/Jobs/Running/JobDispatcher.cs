using System.Collections.Concurrent;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>
/// Takes a job from the queue whenever the pool has a worker free, and sees them all out when the server stops.
/// </summary>
internal sealed partial class JobDispatcher(
    IJobQueue queue,
    JobWorker worker,
    WorkerPool pool,
    Drain drain,
    ServerSettings settings,
    TimeProvider time,
    ILogger<JobDispatcher> logger) : BackgroundService
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);

    // How long after the drain's cut-off a job may spend on being stored.
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Task, bool> running = [];
    private readonly CancellationTokenSource finished = new();

    // A job whose solve has ended still has to be stored. This keeps a replica from hoarding such jobs.
    private readonly SemaphoreSlim places = new(4 * settings.Workers);

    /// <summary>Cancelled once this replica will change no more jobs.</summary>
    public CancellationToken Finished => finished.Token;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, drain.Begun);
        using var giveUp = new CancellationTokenSource();
        await using var cutOff = drain.CutOff.Register(() => giveUp.CancelAfter(LastWrites));

        try
        {
            await DispatchAsync(stopping.Token, giveUp.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await Task.WhenAll(running.Keys);
            await finished.CancelAsync();
        }
    }

    private async Task DispatchAsync(CancellationToken stopping, CancellationToken giveUp)
    {
        while (true)
        {
            await places.WaitAsync(stopping);
            var delivery = await StoreRetry.UntilStoredAsync(() => TakeAsync(stopping), stopping);

            // The pool must have this job before it is asked whether it has room for another.
            var queued = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var run = RunAsync(delivery, queued, giveUp);
            running[run] = true;
            _ = run.ContinueWith(done => running.TryRemove(done, out _), TaskScheduler.Default);
            await Task.WhenAny(queued.Task, run);
        }
    }

    private async Task<IDelivery> TakeAsync(CancellationToken stopping)
    {
        while (true)
        {
            await pool.WhenFreeAsync(stopping);
            var freeAt = time.GetTimestamp();
            var delivery = await queue.TakeAsync(stopping);
            if (time.GetElapsedTime(freeAt) < Moment || await IsFreeAsync())
                return delivery;

            // A call took the worker while the queue was empty. Another replica may have one.
            using (delivery)
                await delivery.ReturnAsync(stopping);
        }
    }

    private async Task<bool> IsFreeAsync()
    {
        using var moment = new CancellationTokenSource(Moment, time);
        var free = pool.WhenFreeAsync(moment.Token);
        await free.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return free.IsCompletedSuccessfully;
    }

    private async Task RunAsync(IDelivery delivery, TaskCompletionSource queued, CancellationToken giveUp)
    {
        try
        {
            await worker.RunAsync(delivery, queued.SetResult, giveUp);
        }
        catch (Exception failure) when (failure is StoreUnavailableException or OperationCanceledException)
        {
            LogLeft(delivery.Key, failure.Message);
        }
        catch (Exception failure)
        {
            LogFault(delivery.Key, failure.GetType().FullName, failure.StackTrace);
        }
        finally
        {
            delivery.Dispose();
            places.Release();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {Key} is left to be handed out again: {Reason}")]
    private partial void LogLeft(string key, string reason);

    [LoggerMessage(LogLevel.Error, "Job {Key} could not be run: {Type} {Stack}")]
    private partial void LogFault(string key, string? type, string? stack);
}
