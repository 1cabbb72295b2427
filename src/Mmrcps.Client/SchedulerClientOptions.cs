using Grpc.Net.Client.Balancer;

namespace Mmrcps.Client;

/// <summary>Where a <see cref="SchedulerClient"/> calls, as whom, and how long it keeps trying.</summary>
public sealed class SchedulerClientOptions
{
    /// <summary>The server's gRPC port, as an <c>http</c> or <c>https</c> address. Required.</summary>
    public Uri? Address { get; set; }

    /// <summary>
    /// Whether to take turns among every address that the host name resolves to, as a headless Kubernetes service
    /// needs. The name is looked up again every 30 seconds, and when a connection is lost. Off by default.
    /// </summary>
    public bool SpreadCalls { get; set; }

    /// <summary>An API key to send with each call.</summary>
    public string? ApiKey { get; set; }

    /// <summary>Gives the bearer token to send. It is asked before each try, so it can renew the token.</summary>
    public Func<CancellationToken, ValueTask<string>>? AccessToken { get; set; }

    /// <summary>
    /// How long a call may take with all its retries, on top of the request's own time limit. The server is told, and
    /// returns its best schedule in time. Watching a job has no limit. Ten minutes by default; above zero and at most
    /// a week.
    /// </summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// How many times in a row a call is tried again. The count restarts whenever a stream delivers a new message. 10
    /// by default; 0 or more.
    /// </summary>
    public int MaxRetries { get; set; } = 10;

    /// <summary>
    /// About how long to wait before the first retry. The wait doubles each time up to 5 seconds, with jitter, unless
    /// the server says how long to wait. 200 milliseconds by default; from zero to 5 seconds.
    /// </summary>
    public TimeSpan RetryDelay { get; set; } = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// Adjusts the connection, for instance to add a client certificate or to trust a private authority.
    /// </summary>
    public Action<SocketsHttpHandler>? ConfigureHandler { get; set; }

    /// <summary>
    /// gRPC's default resolver looks again only when a connection fails, so it would miss new replicas.
    /// </summary>
    internal ResolverFactory Resolver { get; set; } = new DnsResolverFactory(TimeSpan.FromSeconds(30));

    internal void Validate()
    {
        if (Address is not { IsAbsoluteUri: true, Scheme: "http" or "https" })
            throw new ArgumentException("Address must start with http:// or https://, as in http://localhost:5080.");
        if (ApiKey is not null && (ApiKey.Length == 0 || ApiKey.AsSpan().ContainsAnyExceptInRange(' ', '~')))
            throw new ArgumentException("ApiKey must be printable ASCII, with no line break.");
        if (ApiKey is not null && AccessToken is not null)
            throw new ArgumentException("Set ApiKey or AccessToken, not both.");

        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Timeout, TimeSpan.FromDays(7));
        ArgumentOutOfRangeException.ThrowIfNegative(MaxRetries);
        ArgumentOutOfRangeException.ThrowIfLessThan(RetryDelay, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(RetryDelay, Retrier.MaxDelay);
    }
}
