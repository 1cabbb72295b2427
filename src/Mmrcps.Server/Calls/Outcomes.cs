using Grpc.Core;
using Grpc.Core.Interceptors;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Admission;
using Mmrcps.Server.Observing;

namespace Mmrcps.Server.Calls;

/// <summary>Turns whatever ended a call into its status, and counts it. A fault fails that call alone.</summary>
internal sealed class Outcomes(Telemetry telemetry, TimeProvider time, ILogger<Outcomes> logger) : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        return IsOurs(context) ? Watch() : continuation(request, context);

        async Task<TResponse> Watch()
        {
            try
            {
                var response = await continuation(Intake.RequestOf(context, request), context);
                telemetry.CallEnded(context.GetHttpContext(), StatusCode.OK);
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
        return IsOurs(context) ? Watch() : continuation(request, responseStream, context);

        async Task Watch()
        {
            try
            {
                await continuation(Intake.RequestOf(context, request), responseStream, context);
                telemetry.CallEnded(context.GetHttpContext(), StatusCode.OK);
            }
            catch (Exception error)
            {
                throw End(context, error);
            }
        }
    }

    private static bool IsOurs(ServerCallContext call) => call.Method.StartsWith("/mmrcps.", StringComparison.Ordinal);

    private RpcException End(ServerCallContext call, Exception error)
    {
        var ending = error switch
        {
            RpcException known => known,
            InvalidRequestException invalid => Errors.Invalid(invalid.Faults, call.GetHttpContext().Request),
            // The deadline's timer may fire a moment early.
            OperationCanceledException when call.Deadline <= time.GetUtcNow().UtcDateTime.AddMilliseconds(20) =>
                Errors.Of(StatusCode.DeadlineExceeded, "The call's deadline passed."),
            _ when call.CancellationToken.IsCancellationRequested =>
                Errors.Of(StatusCode.Cancelled, "The call was cancelled."),
            _ => Fail(call, error),
        };
        telemetry.CallEnded(call.GetHttpContext(), ending.StatusCode);
        return ending;
    }

    private RpcException Fail(ServerCallContext call, Exception error)
    {
        // The exception's message may quote the project, so it stays out of the log.
        logger.CallFailed(call.Method, error.GetType().FullName, error.StackTrace);
        return Errors.Of(StatusCode.Internal, $"The server failed with {error.GetType().Name}. Its log says where.");
    }
}
