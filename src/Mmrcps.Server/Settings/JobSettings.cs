using System.ComponentModel.DataAnnotations;

namespace Mmrcps.Server.Settings;

/// <summary>How many jobs are held, and for how long. The same for both back ends.</summary>
internal sealed class JobSettings
{
    /// <summary>Jobs that are waiting or running. More are refused.</summary>
    [Range(1, 1_000_000)]
    public int MaxBacklog { get; init; } = 1000;

    /// <summary>Past this many jobs in all, those that ended longest ago are removed early.</summary>
    [Range(1, 1_000_000)]
    public int MaxKept { get; init; } = 10_000;

    /// <summary>
    /// Past three quarters of this, ended jobs are removed early. Past all of it, new jobs are refused.
    /// </summary>
    [Range(64d * 1024, 1e13)]
    public long MaxBytes { get; init; } = 256 << 20;

    /// <summary>How long an ended job is kept.</summary>
    [Range(1, 31_536_000)]
    public int RetentionSeconds { get; init; } = 86_400;

    /// <summary>A job fails once this many workers have vanished while running it.</summary>
    [Range(1, 100)]
    public int MaxTries { get; init; } = 5;

    /// <summary>The most that one job's request may take, with the file that it keeps.</summary>
    public long MaxRequestBytes => MaxBytes / 4;
}
