using Grpc.Core;

namespace Mmrcps.Server.Telemetry;

/// <summary>The server's log messages. None of them takes a key, or any text from a project.</summary>
internal static partial class Log
{
    [LoggerMessage(EventId = 1, Message = "Solved {Activities} activities by {Method}: {Status} in {Seconds:0.000} s")]
    public static partial void Solved(
        this ILogger logger, LogLevel level, int activities, string method, string status, double seconds);

    [LoggerMessage(2, LogLevel.Warning, "Dropped a caller of {Call} that read nothing for {Seconds} s")]
    public static partial void ReaderDropped(this ILogger logger, string call, double seconds);

    [LoggerMessage(3, LogLevel.Error, "{Call} failed with {Fault}\n{Where}")]
    public static partial void CallFailed(this ILogger logger, string call, string? fault, string? where);

    [LoggerMessage(4, LogLevel.Warning, "Refused a call ({Call}) of {Caller} with {Code}: {Reason}")]
    public static partial void Refused(this ILogger logger, string call, string caller, StatusCode code, string reason);

    [LoggerMessage(5, LogLevel.Warning, "The OpenID provider's keys could not be fetched from {Address}: {Reason}")]
    public static partial void ProviderAway(this ILogger logger, string address, string reason);

    [LoggerMessage(6, LogLevel.Warning, "Work ({Call}) of {Caller} goes on, {Seconds} s after it was told to stop")]
    public static partial void Overran(this ILogger logger, string call, string caller, double seconds);

    [LoggerMessage(7, LogLevel.Warning, "Work ({Call}) has ended, {Seconds:0.00} s after it was told to stop")]
    public static partial void OverrunEnded(this ILogger logger, string call, double seconds);
}
