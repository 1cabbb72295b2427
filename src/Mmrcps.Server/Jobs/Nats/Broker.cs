using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>The connection to NATS. It connects and reconnects in the background, and fails fast in between.</summary>
internal sealed partial class Broker : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly JobSettings jobs;
    private readonly ILogger<Broker> logger;
    private readonly NatsConnection connection;
    private readonly CancellationTokenSource closing = new();
    private readonly TaskCompletionSource firstTry = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task connecting;
    private BrokerStreams? ensured;
    private int away;

    public Broker(NatsSettings settings, JobSettings jobs, ILogger<Broker> logger)
    {
        (Settings, this.jobs, this.logger) = (settings, jobs, logger);
        connection = new NatsConnection(new NatsOpts
        {
            Url = settings.Url!,
            Name = "mmrcps",
            AuthOpts = new NatsAuthOpts
            {
                Username = settings.User,
                Password = settings.Password,
                Token = settings.Token,
                CredsFile = settings.CredentialsPath,
            },
            TlsOpts = new NatsTlsOpts
            {
                CaFile = settings.CaPath,
                CertFile = settings.CertificatePath,
                KeyFile = settings.KeyPath,
            },
            ConnectTimeout = TimeSpan.FromSeconds(10),
            PingInterval = TimeSpan.FromSeconds(5),
            ReconnectWaitMin = TimeSpan.FromMilliseconds(250),
            ReconnectWaitMax = TimeSpan.FromSeconds(2),
            IgnoreAuthErrorAbort = true,
        });
        JetStream = new NatsJSContext(connection);
        connecting = ConnectAsync();
    }

    public NatsSettings Settings { get; }

    public INatsJSContext JetStream { get; }

    public INatsConnection Connection => connection;

    /// <summary>Runs one exchange with the broker, and turns any failure of it into UNAVAILABLE.</summary>
    public async Task<T> CallAsync<T>(Func<BrokerStreams, CancellationToken, Task<T>> call, CancellationToken cancel)
    {
        await firstTry.Task.WaitAsync(cancel);
        if (connection.ConnectionState != NatsConnectionState.Open)
            throw Away(new NatsException("The connection is lost."));

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(Patience);
        try
        {
            var streams = ensured ??= await BrokerStreams.EnsureAsync(JetStream, Settings, jobs, patience.Token);
            var answer = await call(streams, patience.Token);
            if (Interlocked.Exchange(ref away, 0) == 1)
                LogBack();
            return answer;
        }
        catch (Exception failure) when (failure is NatsException or OperationCanceledException or TimeoutException)
        {
            cancel.ThrowIfCancellationRequested();
            throw Away(failure);
        }
    }

    public Task CallAsync(Func<BrokerStreams, CancellationToken, Task> call, CancellationToken cancel) => CallAsync(
        async (streams, token) =>
        {
            await call(streams, token);
            return true;
        },
        cancel);

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await connection.DisposeAsync();
        closing.Dispose();
    }

    /// <summary>Makes the first connection, and says why if it cannot. After that the library reconnects.</summary>
    private async Task ConnectAsync()
    {
        string? lastReason = null;
        while (true)
        {
            try
            {
                await connection.ConnectAsync().AsTask().WaitAsync(closing.Token);
                return;
            }
            catch (Exception failure) when (!closing.IsCancellationRequested)
            {
                // A slow first try must not hide what the next one finds, such as a wrong password.
                var reason = failure.GetBaseException().Message;
                if (reason != lastReason)
                {
                    Volatile.Write(ref away, 1);
                    LogAway(lastReason = reason);
                }
            }
            finally
            {
                firstTry.TrySetResult();
            }

            await Task.Delay(TimeSpan.FromSeconds(1), closing.Token);
        }
    }

    private StoreUnavailableException Away(Exception cause)
    {
        // It may come back empty.
        ensured = null;
        if (Interlocked.Exchange(ref away, 1) == 0)
            LogAway(cause.GetBaseException().Message);
        return new StoreUnavailableException("The broker that holds the jobs is away. Try again shortly.", cause);
    }

    [LoggerMessage(LogLevel.Warning, "Job calls are unavailable until the broker answers: {Reason}")]
    private partial void LogAway(string reason);

    [LoggerMessage(LogLevel.Information, "The broker answers again.")]
    private partial void LogBack();
}
