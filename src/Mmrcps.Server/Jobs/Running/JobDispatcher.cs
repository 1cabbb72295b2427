using System.Collections.Concurrent;
using Grpc.Core;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>Runs each job that gets a turn, and waits for the running ones when the server stops.</summary>
internal sealed partial class JobDispatcher(
    JobTurns turns, JobWorker worker, Drain drain, ServerSettings settings, ILogger<JobDispatcher> logger)
    : BackgroundService
{
    // How long after the drain's cut-off a job may spend on being stored.
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<Task, bool> running = [];
    private readonly CancellationTokenSource finished = new();

    // A job whose solve has ended frees its worker, but still has to be stored. This limits how many jobs a replica
    // holds at once, so that they cannot pile up while the store is slow.
    private readonly SemaphoreSlim places = new(4 * settings.Workers);

    /// <summary>Cancelled once this replica will change no more jobs.</summary>
    public CancellationToken Finished => finished.Token;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, drain.Begun);
        using var giveUp = new CancellationTokenSource();
        await using var cutOff = drain.CutOff.Register(() => giveUp.CancelAfter(LastWrites));
        var listening = turns.ListenAsync(stopping.Token);
        try
        {
            await DispatchAsync(stopping.Token, giveUp.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await listening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.WhenAll(running.Keys);
            await finished.CancelAsync();
        }
    }

    private async Task DispatchAsync(CancellationToken stopping, CancellationToken giveUp)
    {
        while (true)
        {
            await places.WaitAsync(stopping);
            var delivery = await StoreRetry.UntilStoredAsync(() => turns.NextAsync(stopping), stopping);

            // The pool must have this job before it is asked whether it has room for another.
            var queued = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var run = RunAsync(delivery, queued, giveUp);
            running[run] = true;
            _ = run.ContinueWith(done => running.TryRemove(done, out _), TaskScheduler.Default);
            await Task.WhenAny(queued.Task, run);
        }
    }

    private async Task RunAsync(IDelivery delivery, TaskCompletionSource queued, CancellationToken giveUp)
    {
        try
        {
            await worker.RunAsync(delivery, queued.SetResult, giveUp);
        }
        catch (Exception failure) when (failure is RpcException or OperationCanceledException)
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
            turns.Wake();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {Key} is left to be handed out again: {Reason}")]
    private partial void LogLeft(string key, string reason);

    [LoggerMessage(LogLevel.Error, "Job {Key} could not be run: {Type} {Stack}")]
    private partial void LogFault(string key, string? type, string? stack);
}
