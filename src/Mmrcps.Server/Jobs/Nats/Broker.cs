using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>The connection to NATS. It connects and reconnects in the background, and fails fast in between.</summary>
internal sealed partial class Broker : IAsyncDisposable
{
    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(30);

    // Longer than from one sweep to the next, so that a sweep sees each refusal.
    private static readonly TimeSpan RefusalMemory = TimeSpan.FromSeconds(10);

    private static readonly TimeSpan ConflictDelay = TimeSpan.FromMilliseconds(2);

    private readonly JobSettings jobs;
    private readonly TimeProvider time;
    private readonly ILogger<Broker> logger;
    private readonly NatsConnection connection;
    private readonly CancellationTokenSource closing = new();
    private readonly TaskCompletionSource firstTry = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private Task<BrokerStreams>? ensured;
    private bool isFirstUse = true;
    private long refusedAt;
    private int away;
    private volatile bool isRemovalDenied;

    public Broker(
        NatsSettings settings, JobSettings jobs, ServerMetrics metrics, TimeProvider time, ILogger<Broker> logger)
    {
        (Settings, this.jobs, this.time, this.logger) = (settings, jobs, time, logger);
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
        connection.ServerError += (_, refusal) => NoteRefusal(refusal.Error);
        JetStream = new NatsJSContext(connection);
        Connected = ConnectAsync();
        metrics.Meter.CreateObservableGauge(
            "mmrcps.broker.up", () => IsUp ? 1 : 0, description: "1 while the broker answers, and otherwise 0.");
        metrics.Meter.CreateObservableGauge(
            "mmrcps.broker.outdated", () => IsOldCluster ? 1 : 0, description: "1 on a cluster of nats-server 2.9.");
    }

    public NatsSettings Settings { get; }

    public INatsJSContext JetStream { get; }

    public INatsConnection Connection => connection;

    /// <summary>Completes once the first connection has been made.</summary>
    public Task Connected { get; }

    /// <inheritdoc cref="StoreUsage.IsRefusing"/>
    public bool IsRefusing
    {
        get
        {
            var refused = Volatile.Read(ref refusedAt);
            return refused != 0 && time.GetElapsedTime(refused) < RefusalMemory;
        }
    }

    /// <summary>
    /// When a broker of a 2.9 cluster restarts, it can replay the purge of one job as a purge of all before it. There,
    /// messages are removed one by one, unless the broker's user may not do that.
    /// </summary>
    public bool MayPurge => !IsOldCluster || isRemovalDenied;

    private bool IsUp => connection.ConnectionState == NatsConnectionState.Open && Volatile.Read(ref away) == 0;

    private bool IsOldCluster =>
        connection.ServerInfo is { Cluster.Length: > 0, Version: var version }
        && version.StartsWith("2.9.", StringComparison.Ordinal);

    /// <summary>Storage was freed, so writes are worth trying again.</summary>
    public void NoteRemoval() => Volatile.Write(ref refusedAt, 0);

    /// <summary>
    /// Writes a message only if the last one of its subject has the expected revision, or if it has none and that is 0.
    /// </summary>
    /// <returns>The new revision, or null if another write was first.</returns>
    public async Task<ulong?> PublishIfAsync(string subject, byte[] data, ulong expected, CancellationToken cancel)
    {
        var headers = new NatsHeaders { ["Nats-Expected-Last-Subject-Sequence"] = $"{expected}" };
        // A 2.9 cluster checks a revision other than 0 before it orders the writes, so two writes at one revision can
        // both pass. It checks message ids after ordering, so giving both the same id lets only one through. Later
        // versions must get no id: they remember the id of a message that they refuse, and would refuse its retry.
        if (expected > 0 && IsOldCluster)
            headers["Nats-Msg-Id"] = $"after-{expected}";

        var ack = await JetStream.PublishAsync(subject, data, headers: headers, cancellationToken: cancel);
        if (ack.Error is { } error)
        {
            var failure = new NatsJSApiException(error);
            if (!failure.IsConflict())
                throw failure;
        }

        if (ack is { Error: null, Duplicate: false })
            return ack.Seq;

        // The winning write may still be on its way, and a read at once would find the old revision again.
        await Task.Delay(ConflictDelay, cancel);
        return null;
    }

    /// <summary>Runs one exchange with the broker, and turns any failure of it into a status.</summary>
    public async Task<T> CallAsync<T>(Func<BrokerStreams, CancellationToken, Task<T>> call, CancellationToken cancel)
    {
        await firstTry.Task.WaitAsync(cancel);
        if (connection.ConnectionState != NatsConnectionState.Open)
            throw Away(new NatsException("The connection is lost."));

        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        timeout.CancelAfter(CallTimeout);
        try
        {
            var answer = await call(await StreamsAsync().WaitAsync(timeout.Token), timeout.Token);
            if (Interlocked.Exchange(ref away, 0) == 1)
                LogBack();
            return answer;
        }
        catch (NatsJSApiException failure) when (failure.IsFull())
        {
            if (!IsRefusing)
                LogFull(failure.Message);
            Volatile.Write(ref refusedAt, time.GetTimestamp());
            throw JobStoreException.Full();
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
        await Connected.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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
                if (IsOldCluster)
                    LogOutdated();
                return;
            }
            catch (Exception failure) when (!closing.IsCancellationRequested)
            {
                // A slow first try must not hide what the next one finds, such as a wrong password.
                var reason = failure.GetBaseException().Message;
                if (reason != lastReason)
                {
                    Volatile.Write(ref away, 1);
                    LogAway(reason);
                    lastReason = reason;
                }
            }
            finally
            {
                firstTry.TrySetResult();
            }

            await Task.Delay(TimeSpan.FromSeconds(1), closing.Token);
        }
    }

    /// <summary>Calls that come while the streams are being made share that work.</summary>
    private Task<BrokerStreams> StreamsAsync()
    {
        lock (gate)
        {
            if (ensured is null or { IsFaulted: true } or { IsCanceled: true })
                ensured = EnsureAsync();
            return ensured;
        }

        async Task<BrokerStreams> EnsureAsync()
        {
            var streams = await BrokerStreams.EnsureAsync(JetStream, Settings, jobs, isFirstUse, closing.Token);
            isFirstUse = false;
            return streams;
        }
    }

    /// <summary>Notices that the broker's user may not delete single messages, which leaves only purges.</summary>
    private ValueTask NoteRefusal(string error)
    {
        if (!isRemovalDenied && error.Contains("$JS.API.STREAM.MSG.DELETE.KV_", StringComparison.Ordinal))
        {
            isRemovalDenied = true;
            LogPurging(error);
        }

        return default;
    }

    private JobStoreException Away(Exception cause)
    {
        // The broker may come back without its data, so the next call checks the streams again.
        lock (gate)
            ensured = ensured is { IsCompleted: false } ? ensured : null;
        if (Interlocked.Exchange(ref away, 1) == 0)
            LogAway(cause.GetBaseException().Message);
        return JobStoreException.Unavailable("The broker that holds the jobs is away. Try again shortly.", cause);
    }

    [LoggerMessage(LogLevel.Warning, "Job calls are unavailable until the broker answers: {Reason}")]
    private partial void LogAway(string reason);

    [LoggerMessage(LogLevel.Warning, "The broker is out of storage, so ended jobs are removed early: {Reason}")]
    private partial void LogFull(string reason);

    [LoggerMessage(
        LogLevel.Warning,
        "Jobs are removed by purges, after which a 2.9 broker that restarts can lose other jobs. Upgrade the cluster " +
        "to 2.10, or grant what was refused: {Reason}")]
    private partial void LogPurging(string reason);

    [LoggerMessage(LogLevel.Warning, "A cluster of nats-server 2.9 can lose jobs when a broker is killed. Use 2.10.")]
    private partial void LogOutdated();

    [LoggerMessage(LogLevel.Information, "The broker answers again.")]
    private partial void LogBack();
}
