using Google.Rpc;
using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Client;

/// <summary>Reads what the server says of a call that failed.</summary>
public static class RpcExceptionExtensions
{
    /// <summary>
    /// Why the call failed. It is <see cref="ErrorReason.Unspecified"/> if the error did not come from the server, as
    /// when the connection broke, or if its reason is newer than this library.
    /// </summary>
    public static ErrorReason GetErrorReason(this RpcException failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        return failure.GetRpcStatus()?.GetDetail<ErrorInfo>() is { Domain: ErrorReasons.Domain } info
            ? ErrorReasons.Parse(info.Reason)
            : ErrorReason.Unspecified;
    }
}
