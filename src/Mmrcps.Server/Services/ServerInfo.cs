using System.Reflection;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>What a server says of itself, so that a caller can tell whether a request will fit.</summary>
internal static class ServerInfo
{
    private static readonly string Version =
        typeof(ServerInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static GetServerInfoResponse Of(ServerSettings settings) => new()
    {
        Version = Version,
        RequestLimits = new()
        {
            MessageBytes = settings.MaxMessageBytes,
            TimeLimitSeconds = settings.MaxTimeLimitSeconds,
            Threads = Math.Min(settings.Workers, Limits.Threads),
            Activities = Limits.Activities,
            Modes = Limits.Modes,
            Links = Limits.Links,
            Resources = Limits.Resources,
            Calendars = Limits.Calendars,
            Points = Limits.TradeoffPoints,
            Runs = Limits.Runs,
        },
        JobLimits = new()
        {
            Durable = settings.Nats.IsOn,
            RequestBytes = settings.Jobs.MaxRequestBytes,
            Backlog = settings.Jobs.MaxBacklog,
            RetentionSeconds = settings.Jobs.RetentionSeconds,
            Labels = JobLabels.MaxCount,
        },
    };
}
