using Mmrcps.Server.Jobs.Storage;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>The connection to NATS. It connects and reconnects in the background, and fails fast in between.</summary>
internal sealed partial class Broker : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly JobSettings _jobs;
    private readonly ILogger<Broker> _logger;
    private readonly NatsConnection _connection;
    private readonly CancellationTokenSource _closing = new();
    private readonly TaskCompletionSource _firstTry = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task _connecting;
    private BrokerStreams? _streams;
    private int _away;

    public Broker(NatsSettings settings, JobSettings jobs, ILogger<Broker> logger)
    {
        (Settings, _jobs, _logger) = (settings, jobs, logger);
        _connection = new NatsConnection(new NatsOpts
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
        JetStream = new NatsJSContext(_connection);
        _connecting = ConnectAsync();
    }

    public NatsSettings Settings { get; }

    public INatsJSContext JetStream { get; }

    public INatsConnection Connection => _connection;

    /// <summary>Runs one exchange with the broker, and turns any failure of it into UNAVAILABLE.</summary>
    public async Task<T> CallAsync<T>(Func<BrokerStreams, CancellationToken, Task<T>> call, CancellationToken cancel)
    {
        await _firstTry.Task.WaitAsync(cancel);
        if (_connection.ConnectionState != NatsConnectionState.Open)
            throw Away(new NatsException("The connection is lost."));

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(Patience);
        try
        {
            var streams = _streams ??= await BrokerStreams.EnsureAsync(JetStream, Settings, _jobs, patience.Token);
            var answer = await call(streams, patience.Token);
            if (Interlocked.Exchange(ref _away, 0) == 1)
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
        await _closing.CancelAsync();
        await _connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _connection.DisposeAsync();
        _closing.Dispose();
    }

    /// <summary>Makes the first connection, and says why if it cannot. After that the library reconnects.</summary>
    private async Task ConnectAsync()
    {
        while (true)
        {
            try
            {
                await _connection.ConnectAsync().AsTask().WaitAsync(_closing.Token);
                return;
            }
            catch (Exception failure) when (!_closing.IsCancellationRequested)
            {
                Away(failure);
            }
            finally
            {
                _firstTry.TrySetResult();
            }

            await Task.Delay(TimeSpan.FromSeconds(1), _closing.Token);
        }
    }

    private StoreUnavailableException Away(Exception cause)
    {
        // It may come back empty.
        _streams = null;
        if (Interlocked.Exchange(ref _away, 1) == 0)
            LogAway(cause.GetBaseException().Message);
        return new StoreUnavailableException("The broker that holds the jobs is away. Try again shortly.", cause);
    }

    [LoggerMessage(LogLevel.Warning, "Job calls are unavailable until the broker answers: {Reason}")]
    private partial void LogAway(string reason);

    [LoggerMessage(LogLevel.Information, "The broker answers again.")]
    private partial void LogBack();
}
