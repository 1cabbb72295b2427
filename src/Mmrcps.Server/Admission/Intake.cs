using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Access;
using Mmrcps.Server.Calls;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Admission;

/// <summary>
/// Receives and parses each request in gRPC's place, so that it counts against the byte bound from its first byte.
/// gRPC is shown an empty message, and the handler gets the real one. A large request is parsed on the bulk lane, and
/// its handler begins there, so that checking it stays off the request threads too.
/// </summary>
internal sealed class Intake(
    RequestDelegate next,
    ServerSettings settings,
    Budgets budgets,
    WorkerPool pool,
    Telemetry telemetry,
    TimeProvider time)
{
    /// <summary>A request of up to this many bytes takes about a millisecond to parse and check.</summary>
    public const int Large = 64 * 1024;

    /// <summary>The request to give a handler: what was parsed here, if anything, with the route's fields.</summary>
    public static T RequestOf<T>(ServerCallContext call, T bound)
        where T : class
    {
        var parsed = call.GetHttpContext().Features.Get<IMessage>();
        if (bound is IMessage route && route.CalculateSize() > 0)
        {
            parsed?.MergeFrom(route.ToByteString());
        }

        return (T?)parsed ?? bound;
    }

    /// <summary>Gives a request's bytes back when its work ends, which may be long before its reader is done.</summary>
    public static void ReleaseAfter(Task work, ServerCallContext call) => work.ContinueWith(
        static (_, claim) => ((IDisposable?)claim)?.Dispose(),
        call.GetHttpContext().Features.Get<ByteBudget.Claim>(),
        CancellationToken.None,
        TaskContinuationOptions.ExecuteSynchronously,
        TaskScheduler.Default);

    public Task InvokeAsync(HttpContext http) =>
        HttpMethods.IsPost(http.Request.Method) && Rpc.Of(http) is { } method ? AdmitAsync(http, method) : next(http);

    private async Task AdmitAsync(HttpContext http, MethodDescriptor method)
    {
        var caller = Caller.Of(http);
        using var claim = budgets.Requests.Open(caller.Share);
        http.Features.Set(claim);
        Task call;
        try
        {
            call = await ReceiveAsync(http, method, caller, claim);
        }
        catch (RpcException refusal)
        {
            call = Refuse(http, refusal);
        }
        catch (InvalidRequestException invalid)
        {
            call = Refuse(http, Errors.Invalid(invalid.Faults, http.Request));
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            telemetry.CallEnded(http, StatusCode.Cancelled);
            http.Abort();
            return;
        }

        await call;
    }

    /// <returns>The call, under way.</returns>
    private async ValueTask<Task> ReceiveAsync(
        HttpContext http, MethodDescriptor method, Caller caller, ByteBudget.Claim claim)
    {
        var (request, arrived) = (http.Request, time.GetTimestamp());
        var isGrpc = Refusal.IsGrpc(request);
        var length = isGrpc ? await GrpcBody.ReadLengthAsync(request) : JsonBody.Length(request);
        Grow(length ?? 0);

        // A refusal here is returned, because under overload throwing would cost more than the rest of the call.
        var isCrowded = method.IsServerStreaming && !pool[LaneKind.Long].HasRoomFor(caller);
        if (isCrowded && Triage.IsTooLargeToBeInstant(length, isGrpc))
        {
            return Refuse(http, pool[LaneKind.Long].Full());
        }

        // Kestrel's own least data rate is enough for what holds little.
        using var slow = length <= Large
            ? null
            : new CancellationTokenSource(settings.PatienceFor(length ?? settings.MaxMessageBytes), time);
        var body = await Body.ReadAsync(
            isGrpc && length is null ? GrpcBody.Unpack(request) : request.Body, length, Grow, slow?.Token ?? default);
        if (isCrowded && isGrpc && Triage.AsksForMoreThanRules(body))
        {
            return Refuse(http, pool[LaneKind.Long].Full());
        }

        return body.Count <= Large
            ? HandOn()
            : await pool.RunAsync(LaneKind.Bulk, new(caller) { Abandon = http.RequestAborted }, HandOn);

        void Grow(long bytes) => Reserve(claim, bytes, Footprint.Guess(bytes));

        Task HandOn()
        {
            var type = method.InputType;
            if (body.Count > Large)
            {
                Reserve(claim, body.Count, isGrpc ? Footprint.OfWire(body, type) : Footprint.OfJson(body));
            }

            http.Features.Set(isGrpc ? GrpcBody.Parse(request, body, type) : JsonBody.Parse(request, body, type));
            body = default;
            GrpcBody.ShortenTimeout(request, time.GetElapsedTime(arrived));
            return next(http);
        }
    }

    private Task Refuse(HttpContext http, RpcException refusal)
    {
        telemetry.CallEnded(http, refusal.StatusCode);
        return Refusal.WriteAsync(http, refusal);
    }

    private void Reserve(ByteBudget.Claim claim, long length, long footprint)
    {
        if (length > settings.MaxMessageBytes)
        {
            throw Errors.TooLarge(
                "Mmrcps:MaxMessageBytes",
                $"The request is larger than this server's message size limit of {settings.MaxMessageBytes:N0} bytes");
        }

        if (footprint > budgets.Requests.Size)
        {
            throw Errors.TooLarge(
                "Mmrcps:QueueBytes",
                $"The request would take {footprint:N0} bytes of memory, and the limit is {settings.QueueBytes:N0}");
        }

        if (!claim.TryGrowTo(footprint))
        {
            throw Errors.Busy("The queue has no room for a request of this size, or you have used your share of it.");
        }

        if (length > Large && budgets.Backlog.Used > budgets.Backlog.Size)
        {
            throw Errors.Busy("Too many large results are waiting for their readers.");
        }
    }
}
