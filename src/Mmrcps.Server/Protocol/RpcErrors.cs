using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;
using Violation = Google.Rpc.QuotaFailure.Types.Violation;

namespace Mmrcps.Server.Protocol;

/// <summary>The errors that calls end in, with their standard details.</summary>
internal static class RpcErrors
{
    /// <summary>Many gRPC clients refuse trailers above 8 KB, and base64 and the message need part of that.</summary>
    private const int TrailerRoom = 4500;
    private const int LongestSummary = 160;

    public static RpcException Of(StatusCode code, string message, params ReadOnlySpan<IMessage> details)
    {
        var status = new Google.Rpc.Status { Code = (int)code, Message = message };
        foreach (var detail in details)
        {
            status.Details.Add(Any.Pack(detail));
        }

        return status.ToRpcException();
    }

    public static RpcException Busy(string message, TimeSpan? retryAfter = null) => Of(
        StatusCode.ResourceExhausted,
        $"{message} Try again shortly.",
        new RetryInfo { RetryDelay = Duration.FromTimeSpan(retryAfter ?? TimeSpan.FromSeconds(1)) });

    /// <summary>With no RetryInfo, because the same request will never fit.</summary>
    public static RpcException TooLarge(string limit, string message) => Of(
        StatusCode.ResourceExhausted,
        $"{message} ({limit}).",
        new QuotaFailure { Violations = { new Violation { Subject = limit, Description = message } } });

    public static RpcException NotA(MessageDescriptor type) =>
        Of(StatusCode.InvalidArgument, $"The request is not a {type.FullName} message.");

    public static RpcException Invalid(IReadOnlyList<Fault> faults, HttpRequest request)
    {
        var details = new BadRequest();
        var room = ErrorResponse.IsGrpc(request) ? TrailerRoom : int.MaxValue;
        foreach (var fault in faults)
        {
            var violation = new BadRequest.Types.FieldViolation
            {
                Field = Shorten(fault.Path, Math.Min(room, TrailerRoom) / 8 + 100),
                Description = details.FieldViolations.Count == 0 ? Shorten(fault.Message, room / 4) : fault.Message,
            };
            if ((room -= violation.CalculateSize() + 3) < 0 && details.FieldViolations.Count > 0)
            {
                break;
            }

            details.FieldViolations.Add(violation);
        }

        var first = faults[0].Path.Length == 0 ? faults[0].Message : $"{faults[0].Path}: {faults[0].Message}";
        var listed = details.FieldViolations.Count;
        var rest = faults.Count == 1 ? ""
            : listed == faults.Count ? $" (The details list all {faults.Count} faults.)"
            : $" (The details list the first {listed} of {faults.Count} faults.)";
        return Of(StatusCode.InvalidArgument, Shorten(first, LongestSummary) + rest, details);
    }

    private static string Shorten(string text, int length) =>
        text.Length <= length ? text : $"{text.AsSpan(0, char.IsLowSurrogate(text[length]) ? length - 1 : length)}...";
}
