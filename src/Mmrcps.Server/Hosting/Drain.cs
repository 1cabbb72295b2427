using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Hosting;

/// <summary>The steps of a shutdown: fail readiness, wait for balancers, take no more calls, end the solves.</summary>
internal sealed class Drain(ServerSettings settings, TimeProvider time) : IHostedLifecycleService, IDisposable
{
    /// <summary>The time that calls have after the cut-off to get a result to their callers.</summary>
    public static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource begun = new();
    private readonly CancellationTokenSource cutOff = new(Timeout.InfiniteTimeSpan, time);

    public bool IsReady { get; private set; } = true;

    /// <summary>Cancelled once the server takes no more work.</summary>
    public CancellationToken Begun => begun.Token;

    /// <summary>Cancelled when running solves must return their best schedule so far.</summary>
    public CancellationToken CutOff => cutOff.Token;

    /// <summary>The host calls this before it stops Kestrel, which then waits for the calls in flight.</summary>
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        if (!IsReady)
        {
            return;
        }

        var delay = Task.Delay(TimeSpan.FromSeconds(settings.DrainDelaySeconds), time, cancellationToken);
        IsReady = false;
        await delay.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cutOff.CancelAfter(TimeSpan.FromSeconds(settings.DrainSeconds));
        await begun.CancelAsync();
    }

    public Task StoppedAsync(CancellationToken cancellationToken) => cutOff.CancelAsync();

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Stops the timer but keeps the tokens readable, since a worker may outlive the host.</summary>
    public void Dispose()
    {
        begun.Cancel();
        cutOff.Cancel();
    }
}
