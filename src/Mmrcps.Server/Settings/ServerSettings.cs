using System.ComponentModel.DataAnnotations;

namespace Mmrcps.Server.Settings;

/// <summary>The <c>Mmrcps</c> section of the configuration. docs/operations.md describes each setting.</summary>
internal sealed class ServerSettings
{
    public const string Section = "Mmrcps";

    private const int MiB = 1 << 20;

    private static readonly long Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public string Host { get; init; } = "localhost";

    [Range(0, 65535)]
    public int GrpcPort { get; init; } = 5080;

    [Range(0, 65535)]
    public int HttpPort { get; init; } = 5081;

    /// <summary>The runtime takes its processor count from the container's CPU limit.</summary>
    [Range(1, 1024)]
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>Unset: 32 for each worker.</summary>
    [Range(1, 100_000)]
    public int? QueueLength { get; init; }

    [Range(1, 100_000)]
    public int InstantQueueLength { get; init; } = 1024;

    /// <summary>The memory that requests may hold once parsed, from their first byte until they are solved.</summary>
    [Range(64d * 1024, 1e13)]
    public long QueueBytes { get; init; } = Memory / 2;

    /// <summary>The encoded messages that may wait for their readers, over all streams.</summary>
    [Range(64d * 1024, 1e13)]
    public long BacklogBytes { get; init; } = Math.Min(Memory / 8, 256 * MiB);

    [Range(1024, 1024 * MiB)]
    public int MaxMessageBytes { get; init; } = 64 * MiB;

    [Range(0.001, Limits.TimeLimitSeconds)]
    public double MaxTimeLimitSeconds { get; init; } = 3600;

    [Range(0.01, 3600)]
    public double StallSeconds { get; init; } = 30;

    [Range(0d, 3600)]
    public double DrainDelaySeconds { get; init; }

    [Range(0d, 86_400)]
    public double DrainSeconds { get; init; } = 5;

    public LogFormat LogFormat { get; init; }

    public bool AllowAnonymous { get; init; }

    public string[] AllowedHosts { get; init; } = [];

    /// <summary>The sites whose pages may call the server, such as <c>https://plans.example.com</c>.</summary>
    public string[] AllowedOrigins { get; init; } = [];

    /// <summary>Each caller's name and its key.</summary>
    public Dictionary<string, string> ApiKeys { get; init; } = [];

    public JwtSettings Jwt { get; init; } = new();

    public string? ClientCaPath { get; init; }

    public JobSettings Jobs { get; init; } = new();

    public NatsSettings Nats { get; init; } = new();

    public int LongQueueLength => QueueLength ?? 32 * Workers;

    public bool Authenticates => ApiKeys.Count > 0 || Jwt.IsOn || ClientCaPath is not null;

    /// <summary>
    /// How long a message may take to send or receive: <see cref="StallSeconds"/>, and 4 s for each MiB.
    /// </summary>
    public TimeSpan TransferTimeout(long bytes) => TimeSpan.FromSeconds(StallSeconds + 4.0 * bytes / MiB);
}

internal enum LogFormat { Text, Json }
