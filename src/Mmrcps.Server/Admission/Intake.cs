using Google.Protobuf.Reflection;
using Grpc.Core;
using Mmrcps.Server.Access;
using Mmrcps.Server.Calls;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Admission;

/// <summary>
/// Counts a request against the byte bound before anything parses it. A large one is received in full and handed on
/// from the bulk lane, so that parsing it and the handler's checks, which then never wait, stay off request threads.
/// </summary>
internal sealed class Intake(
    RequestDelegate next, ServerSettings settings, Budgets budgets, WorkerPool pool, Telemetry telemetry, TimeProvider time)
{
    /// <summary>A request of up to this many bytes takes about a millisecond to parse and check.</summary>
    public const int Large = 64 * 1024;

    /// <summary>Gives the request's bytes back when its work ends, which may be long before its reader is done.</summary>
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
            var isGrpc = Refusal.IsGrpc(http.Request);
            var length = isGrpc ? await GrpcBody.PeekLengthAsync(http.Request) : JsonBody.Length(http.Request);
            if (isGrpc && length <= Large)
            {
                Reserve(claim, length.Value, Footprint.Guess(length.Value));
                call = next(http);
            }
            else
            {
                call = await ReceiveAsync(http, method, caller, claim, length);
            }
        }
        catch (RpcException refusal)
        {
            telemetry.CallEnded(http, refusal.StatusCode);
            call = Refusal.WriteAsync(http, refusal);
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
    private async Task<Task> ReceiveAsync(
        HttpContext http, MethodDescriptor method, Caller caller, ByteBudget.Claim claim, long? length)
    {
        var arrived = time.GetTimestamp();
        var isGrpc = Refusal.IsGrpc(http.Request);
        Grow(length ?? 0);
        if (length > Large && method.IsServerStreaming)
        {
            // A large project is seldom instant, and parsing it only to refuse it would take time from the solves.
            pool[LaneKind.Long].ThrowIfFullFor(caller);
        }

        using var slow = new CancellationTokenSource(settings.PatienceFor(length ?? settings.MaxMessageBytes), time);
        var body = isGrpc
            ? await GrpcBody.ReadAsync(http.Request, length, Grow, slow.Token)
            : await Body.ReadAsync(http.Request.Body, length, Grow, slow.Token);
        return body.Count <= Large
            ? HandOn()
            : await pool.RunAsync(LaneKind.Bulk, new(caller) { Abandon = http.RequestAborted }, HandOn);

        void Grow(long bytes) => Reserve(claim, bytes, Footprint.Guess(bytes));

        Task HandOn()
        {
            Reserve(claim, body.Count, isGrpc ? Footprint.OfWire(body, method.InputType) : Footprint.OfJson(body));
            var (request, bytes) = (http.Request, body);
            body = default;
            if (!isGrpc)
            {
                JsonBody.Parse(request, bytes, method.InputType);
                return next(http);
            }

            GrpcBody.ShortenTimeout(request, time.GetElapsedTime(arrived));
            GrpcBody.Replace(request, bytes);
            return next(http);
        }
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
                $"The request would take {footprint:N0} bytes of memory, and this server allows {settings.QueueBytes:N0}");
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
