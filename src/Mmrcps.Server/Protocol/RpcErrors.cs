using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using static Mmrcps.V1.ErrorReason;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;
using Violation = Google.Rpc.QuotaFailure.Types.Violation;

namespace Mmrcps.Server.Protocol;

/// <summary>The errors that calls end in, with their standard details.</summary>
internal static class RpcErrors
{
    /// <summary>Many gRPC clients refuse trailers above 8 KB, and base64 and the message need part of that.</summary>
    private const int TrailerRoom = 4500;
    private const int LongestSummary = 160;

    // The tag and the length that come before each violation.
    private const int FieldHeaderBytes = 3;

    // Packed once, because under overload most calls end in an error.
    private static readonly Dictionary<ErrorReason, Any> Infos = System.Enum.GetValues<ErrorReason>().ToDictionary(
        reason => reason,
        reason => Any.Pack(new ErrorInfo { Reason = ErrorReasons.NameOf(reason), Domain = ErrorReasons.Domain }));

    /// <summary>The reason comes last among the details, since a released program may read only the first.</summary>
    public static RpcException Of(ErrorReason reason, string message, params ReadOnlySpan<IMessage> details)
    {
        var status = new Google.Rpc.Status { Code = (int)CodeOf(reason), Message = message };
        foreach (var detail in details)
        {
            status.Details.Add(Any.Pack(detail));
        }

        status.Details.Add(Infos[reason]);
        return status.ToRpcException();
    }

    public static ErrorReason ReasonOf(RpcException error) =>
        ErrorReasons.Parse(error.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason ?? "");

    public static StatusCode CodeOf(ErrorReason reason) => reason switch
    {
        InvalidRequest or UnknownField or UnreadableRequest => StatusCode.InvalidArgument,
        UnsupportedCompression => StatusCode.Unimplemented,
        CredentialsMissing or CredentialsInvalid => StatusCode.Unauthenticated,
        HostNotAllowed or OriginNotAllowed => StatusCode.PermissionDenied,
        RequestTooLarge or JobTooLarge or QueueFull or MemoryFull or WaitPastDeadline or ReaderBehind or BacklogFull
            or StoreFull => StatusCode.ResourceExhausted,
        JobNotFound or FileNotKept => StatusCode.NotFound,
        RequestIdReused => StatusCode.AlreadyExists,
        NoResult => StatusCode.FailedPrecondition,
        ShuttingDown or StoreUnavailable or ProviderUnavailable or NewerServerNeeded => StatusCode.Unavailable,
        DeadlinePassed => StatusCode.DeadlineExceeded,
        CallCancelled => StatusCode.Cancelled,
        ReaderStalled => StatusCode.Aborted,
        _ => StatusCode.Internal,
    };

    public static RpcException Busy(ErrorReason reason, string message, TimeSpan? retryAfter = null) => Of(
        reason,
        $"{message} Try again shortly.",
        new RetryInfo { RetryDelay = Duration.FromTimeSpan(retryAfter ?? TimeSpan.FromSeconds(1)) });

    /// <summary>
    /// A request that is past a limit. The error has no RetryInfo, because the same request will never fit.
    /// </summary>
    public static RpcException TooLarge(ErrorReason reason, string limit, string message) => Of(
        reason,
        $"{message} ({limit}).",
        new QuotaFailure { Violations = { new Violation { Subject = limit, Description = message } } });

    public static RpcException NotA(MessageDescriptor type) =>
        Of(UnreadableRequest, $"The request is not a {type.FullName} message.");

    public static RpcException Late() => Of(DeadlinePassed, "The call's deadline passed.");

    /// <summary>
    /// Lists the faults in a BadRequest: all of them over HTTP, and as many as fit in the trailers over gRPC.
    /// </summary>
    public static RpcException Invalid(
        IReadOnlyList<Fault> faults, HttpRequest request, ErrorReason reason = InvalidRequest)
    {
        var details = new BadRequest();
        var room = ErrorResponse.IsGrpc(request) ? TrailerRoom : int.MaxValue;
        foreach (var fault in faults)
        {
            // The first fault is always listed, so it is cut to fit.
            var isFirst = details.FieldViolations.Count == 0;
            var violation = new BadRequest.Types.FieldViolation
            {
                Field = Shorten(fault.Path, Math.Min(room, TrailerRoom) / 8 + 100),
                Description = isFirst ? Shorten(fault.Message, room / 4) : fault.Message,
            };
            room -= violation.CalculateSize() + FieldHeaderBytes;
            if (room < 0 && !isFirst)
            {
                break;
            }

            details.FieldViolations.Add(violation);
        }

        return Of(reason, Summary(faults, listed: details.FieldViolations.Count), details);
    }

    /// <summary>The same faults with a prefix on their paths, for a message that is nested in the request.</summary>
    public static InvalidRequestException Within(string prefix, InvalidRequestException invalid) =>
        new([.. invalid.Faults.Select(fault => fault with { Path = prefix + fault.Path })]);

    private static string Summary(IReadOnlyList<Fault> faults, int listed)
    {
        var (path, message) = (faults[0].Path, faults[0].Message);
        var first = Shorten(path.Length == 0 ? message : $"{path}: {message}", LongestSummary);
        if (faults.Count == 1)
        {
            return first;
        }

        return listed == faults.Count
            ? $"{first} (The details list all {faults.Count} faults.)"
            : $"{first} (The details list the first {listed} of {faults.Count} faults.)";
    }

    private static string Shorten(string text, int length) =>
        text.Length <= length ? text : $"{text.AsSpan(0, char.IsLowSurrogate(text[length]) ? length - 1 : length)}...";
}
