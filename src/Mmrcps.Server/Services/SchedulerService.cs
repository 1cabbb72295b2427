using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Server.Admission;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

internal sealed partial class SchedulerService(
    SolveRunner runner, StreamSender sender, WorkerPool pool, JobSubmitter submitter, JobBoard board, JobFeed feed)
    : V1.SchedulerService.SchedulerServiceBase
{
    [Solves]
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context)
    {
        var events = runner.Solve(runner.Plan(request), CallContext.Of(context));
        // gRPC keeps the request until the call ends, and a slow reader should not keep a project with it.
        request.Project = null;
        return SendAsync(events, responseStream, context);
    }

    [Solves]
    public override Task Tradeoff(
        TradeoffRequest request, IServerStreamWriter<TradeoffResponse> responseStream, ServerCallContext context)
    {
        var events = runner.Tradeoff(request, CallContext.Of(context));
        request.Project = null;
        return SendAsync(events, responseStream, context);
    }

    public override Task<VerifyResponse> Verify(VerifyRequest request, ServerCallContext context) => pool.RunAsync(
        request.CalculateSize() > RequestBody.Large ? LaneKind.Bulk : LaneKind.Instant,
        CallContext.Of(context),
        () => Verification.Run(request));

    private async Task SendAsync<T>(EventStream<T> events, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : class, Google.Protobuf.IMessage<T>
    {
        using (events)
        {
            AdmissionMiddleware.ReleaseAfter(events.Work, call);
            await sender.SendAsync(events.ReadBatchesAsync(), writer, call);
        }
    }
}
