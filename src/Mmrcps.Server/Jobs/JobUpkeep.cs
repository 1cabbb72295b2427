using Grpc.Core;

namespace Mmrcps.Server.Jobs;

/// <summary>Sweeps and reconciles the store every few seconds.</summary>
internal sealed class JobUpkeep(JobSweeper sweeper, JobReconciler reconciler, TimeProvider time) : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period, time);
        await using var stop = stoppingToken.Register(timer.Dispose);
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await sweeper.SweepAsync(time.GetUtcNow(), stoppingToken);
                await reconciler.ReconcileAsync(time.GetUtcNow(), stoppingToken);
            }
            catch (Exception failure) when (failure is RpcException or OperationCanceledException)
            {
                // The broker's own log line says why, and the next tick tries again.
            }
        }
    }
}
