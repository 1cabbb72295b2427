using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>
/// Buffers each request before gRPC reads it, so that it counts against the memory limit from its first byte. For a
/// large request the rest of the pipeline starts on the bulk lane, which keeps parsing and checking it off the request
/// threads.
/// </summary>
internal sealed class AdmissionMiddleware(
    RequestDelegate next,
    ServerSettings settings,
    RequestMemory memory,
    WorkerPool pool,
    CallRecorder calls,
    TimeProvider time)
{
    public Task InvokeAsync(HttpContext http)
    {
        if (ContractMethod.Of(http) is not { } method)
        {
            return next(http);
        }

        return HttpMethods.IsPost(http.Request.Method) ? AdmitAsync(http, method) : AdmitQuery(http, method);
    }

    private Task AdmitQuery(HttpContext http, MethodDescriptor method)
    {
        try
        {
            QueryParameters.Check(http.Request.Query, method.InputType);
        }
        catch (InvalidRequestException invalid)
        {
            return calls.RefuseAsync(http, RpcErrors.Invalid(invalid.Faults, http.Request));
        }

        return next(http);
    }

    private async Task AdmitAsync(HttpContext http, MethodDescriptor method)
    {
        var caller = Caller.Of(http);
        using var claim = memory.Open(http, caller);
        Task call;
        try
        {
            call = await ReceiveAsync(http, method, caller, claim);
        }
        catch (RpcException refusal)
        {
            call = calls.RefuseAsync(http, refusal);
        }
        catch (InvalidRequestException invalid)
        {
            call = calls.RefuseAsync(http, RpcErrors.Invalid(invalid.Faults, http.Request));
        }
        catch (InvalidDataException)
        {
            call = calls.RefuseAsync(http, RpcErrors.NotA(method.InputType));
        }
        catch (Exception error) when (error is IOException or OperationCanceledException
            or InvalidOperationException { Source: "Grpc.AspNetCore.Web" })
        {
            // The caller has gone, or sent gRPC-Web text that is not base64. Nothing more can be read.
            calls.Ended(http, Status.DefaultCancelled);
            http.Abort();
            return;
        }

        await call;
        if (GrpcBody.WasUnreadable(http.Response))
        {
            await calls.RefuseAsync(http, RpcErrors.NotA(method.InputType));
        }
    }

    /// <summary>Reads the body, and starts the rest of the pipeline.</summary>
    /// <returns>The running call, for the caller to await.</returns>
    private async ValueTask<Task> ReceiveAsync(
        HttpContext http, MethodDescriptor method, Caller caller, ByteBudget.Claim claim)
    {
        var (request, arrived) = (http.Request, time.GetTimestamp());
        var isGrpc = ErrorResponse.IsGrpc(request);
        var start = isGrpc ? await GrpcBody.ReadStartAsync(request) : [];
        var length = isGrpc ? GrpcBody.Length(start) : JsonBody.Length(request);
        Reserve(length ?? 0);

        // A refusal here is returned, because under overload throwing would cost more than the rest of the call.
        var isQueueFull = http.GetEndpoint()!.Metadata.GetMetadata<SolvesAttribute>() is not null
            && !pool[LaneKind.Long].HasRoomFor(caller);
        if (isQueueFull && LoadShedding.IsTooLargeToBeInstant(length, isGrpc))
        {
            return calls.RefuseAsync(http, pool[LaneKind.Long].Full());
        }

        // A large body must arrive in time, since it holds memory. Kestrel's minimum data rate covers a small one.
        using var timeout = length <= RequestBody.Large
            ? null
            : new CancellationTokenSource(settings.TransferTimeout(length ?? settings.MaxMessageBytes), time);
        var body = isGrpc
            ? await GrpcBody.ReadAsync(request, start, Reserve, timeout?.Token ?? default)
            : await JsonBody.ReadAsync(request, length, Reserve, timeout?.Token ?? default);
        if (isQueueFull && isGrpc && LoadShedding.AsksForMoreThanRules(body, method.InputType))
        {
            return calls.RefuseAsync(http, pool[LaneKind.Long].Full());
        }

        return body.Count <= RequestBody.Large
            ? CheckAndContinue()
            : await pool.RunAsync(
                LaneKind.Bulk,
                new(caller) { Call = method.Name, Abandon = http.RequestAborted },
                _ => CheckAndContinue());

        void Reserve(long bytes) => memory.Reserve(claim, bytes, Footprint.Guess(bytes));

        Task CheckAndContinue()
        {
            var type = method.InputType;
            if (body.Count > RequestBody.Large)
            {
                memory.Reserve(claim, body.Count, isGrpc ? Footprint.OfWire(body, type) : Footprint.OfJson(body));
            }

            if (isGrpc)
            {
                if (Schema.Of(type).UnknownFields(body) is [_, ..] unknown)
                {
                    throw RpcErrors.Invalid(unknown, request, ErrorReason.UnknownField);
                }

                GrpcBody.Restore(request, body);
            }
            else
            {
                JsonBody.Restore(request, body, type);
            }

            // The closure lives as long as the call, and must not keep the bytes alive.
            body = default;
            GrpcBody.ShortenTimeout(request, time.GetElapsedTime(arrived));
            return next(http);
        }
    }
}
