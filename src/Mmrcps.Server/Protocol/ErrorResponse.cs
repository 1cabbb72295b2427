using System.Globalization;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.Core;
using HttpRequest = Microsoft.AspNetCore.Http.HttpRequest;

namespace Mmrcps.Server.Protocol;

/// <summary>Ends a call that never reaches its handler, in the form that the handler would have used.</summary>
internal static class ErrorResponse
{
    private static readonly JsonFormatter Json = new(JsonFormatter.Settings.Default
        .WithTypeRegistry(TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor)));

    public static bool IsGrpc(HttpRequest request) =>
        request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true;

    public static Task WriteAsync(HttpContext http, RpcException error)
    {
        var status = error.GetRpcStatus()!;
        var response = http.Response;
        if (IsGrpc(http.Request))
        {
            response.ContentType = "application/grpc";
            response.Headers.GrpcStatus = status.Code.ToString(CultureInfo.InvariantCulture);
            response.Headers.GrpcMessage = Uri.EscapeDataString(status.Message).Replace("%20", " ");
            response.Headers["grpc-status-details-bin"] = Convert.ToBase64String(status.ToByteArray());
            return Task.CompletedTask;
        }

        response.StatusCode = error.StatusCode switch
        {
            StatusCode.InvalidArgument => StatusCodes.Status400BadRequest,
            StatusCode.Unauthenticated => StatusCodes.Status401Unauthorized,
            StatusCode.PermissionDenied => StatusCodes.Status403Forbidden,
            StatusCode.DeadlineExceeded => StatusCodes.Status408RequestTimeout,
            StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };
        ExplainExhaustion(http, error);
        response.ContentType = "application/json; charset=utf-8";
        return response.WriteAsync(Json.Format(status) + "\n");
    }

    /// <summary>
    /// RESOURCE_EXHAUSTED has two meanings, which HTTP tells apart: 429 with the time to wait, and 413 for a request
    /// that will never fit. Transcoding would answer 429 to both, so the status is set as the response starts.
    /// </summary>
    public static void ExplainExhaustion(HttpContext http, RpcException error)
    {
        var response = http.Response;
        if (error.StatusCode != StatusCode.ResourceExhausted || IsGrpc(http.Request) || response.HasStarted)
        {
            return;
        }

        var wait = error.GetRpcStatus()?.GetDetail<RetryInfo>()?.RetryDelay.ToTimeSpan();
        response.OnStarting(() =>
        {
            response.StatusCode =
                wait is null ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status429TooManyRequests;
            response.Headers.RetryAfter = wait is { } time ? $"{Math.Ceiling(time.TotalSeconds)}" : null;
            return Task.CompletedTask;
        });
    }
}
