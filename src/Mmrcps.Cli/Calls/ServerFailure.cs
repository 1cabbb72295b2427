using Google.Rpc;
using Grpc.Core;
using Mmrcps.Cli.Errors;

namespace Mmrcps.Cli.Calls;

internal static class ServerFailure
{
    /// <summary>Says what went wrong with a call and what to try.</summary>
    public static CommandException Describe(RpcException failure)
    {
        var detail = failure.Status.DebugException?.GetBaseException().Message ?? failure.Status.Detail;
        if (failure.StatusCode == StatusCode.InvalidArgument)
        {
            var violations = failure.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations;
            var faults = violations?.Select(fault => $"{fault.Field}: {fault.Description}".TrimStart(':', ' '));
            return new([.. (faults ?? [detail]).Select(fault => $"The server refused the request. {fault}")]);
        }

        var (trouble, advice) = failure.StatusCode switch
        {
            StatusCode.Unavailable =>
                ("is unavailable", " Check that it is running, and that --server names its gRPC port."),
            StatusCode.Unauthenticated =>
                ("does not know this caller", " Give --api-key or --token, or set MMRCPS_API_KEY or MMRCPS_TOKEN."),
            StatusCode.Unimplemented => ("does not have this call", " It may be older than this command."),
            StatusCode.ResourceExhausted => ("could not take the call", ""),
            _ when failure.Status.DebugException is HttpRequestException =>
                ("did not answer in gRPC", " Check that --server names its gRPC port, and check http or https."),
            var code => ($"failed with {code}", ""),
        };
        return new($"The server {trouble}: {detail.TrimEnd('.')}.{advice}", ExitCode.ServerFailed);
    }
}
