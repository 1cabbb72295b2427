using System.Security.Authentication;
using Google.Rpc;
using Grpc.Core;

namespace Mmrcps.Client;

/// <summary>Tells transient failures from those that would only happen again.</summary>
internal static class Failures
{
    public static bool IsTransient(this RpcException failure) => failure.IsOutage() || failure.IsBusy();

    /// <summary>The server is away, or the connection to it broke.</summary>
    public static bool IsOutage(this RpcException failure) => failure.StatusCode switch
    {
        // A failed TLS handshake would only fail again.
        _ when failure.Status.DebugException?.InnerException is AuthenticationException => false,
        StatusCode.Unavailable => true,
        // A proxy that loses its back end resets the stream, or ends it with no status.
        StatusCode.Cancelled => true,
        StatusCode.Internal =>
            failure.Status.DebugException is IOException or HttpRequestException or InvalidDataException,
        _ => false,
    };

    /// <summary>
    /// The server asks for a retry later. A request that is too large is RESOURCE_EXHAUSTED too, but comes with no time
    /// to wait.
    /// </summary>
    public static bool IsBusy(this RpcException failure) =>
        failure.StatusCode == StatusCode.ResourceExhausted && failure.RetryAfter() is not null;

    public static TimeSpan? RetryAfter(this RpcException failure) =>
        failure.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay?.ToTimeSpan();
}
