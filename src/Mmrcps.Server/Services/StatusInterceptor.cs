using Grpc.Core;
using Grpc.Core.Interceptors;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>Turns whatever ended a call into its status, and counts it. A fault fails that call alone.</summary>
internal sealed class StatusInterceptor(CallRecorder calls, TimeProvider time, ILogger<StatusInterceptor> logger)
    : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        return IsContractCall(context) ? Watch() : continuation(request, context);

        async Task<TResponse> Watch()
        {
            try
            {
                var response = await continuation(request, context);
                calls.Ended(context.GetHttpContext(), Status.DefaultSuccess);
                return response;
            }
            catch (Exception error)
            {
                throw End(context, error);
            }
        }
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation)
    {
        return IsContractCall(context) ? Watch() : continuation(request, responseStream, context);

        async Task Watch()
        {
            try
            {
                await continuation(request, responseStream, context);
                calls.Ended(context.GetHttpContext(), Status.DefaultSuccess);
            }
            catch (Exception error)
            {
                throw End(context, error);
            }
        }
    }

    private static bool IsContractCall(ServerCallContext call) =>
        call.Method.StartsWith("/mmrcps.", StringComparison.Ordinal);

    private RpcException End(ServerCallContext call, Exception error)
    {
        var ending = error switch
        {
            RpcException known => known,
            InvalidRequestException invalid => RpcErrors.Invalid(invalid.Faults, call.GetHttpContext().Request),
            // The deadline's timer may fire a moment early.
            OperationCanceledException when call.Deadline <= time.GetUtcNow().UtcDateTime.AddMilliseconds(20) =>
                RpcErrors.Late(),
            _ when call.CancellationToken.IsCancellationRequested =>
                RpcErrors.Of(ErrorReason.CallCancelled, "The call was cancelled."),
            _ => Fail(call, error),
        };
        calls.Ended(call.GetHttpContext(), ending.Status);
        ErrorResponse.ExplainExhaustion(call.GetHttpContext(), ending);
        return ending;
    }

    private RpcException Fail(ServerCallContext call, Exception error)
    {
        // The exception's message may quote the project, so it stays out of the log.
        logger.CallFailed(call.Method, error.GetType().FullName, error.StackTrace);
        return RpcErrors.Of(
            ErrorReason.InternalFault, $"The server failed with {error.GetType().Name}. Its log says where.");
    }
}
