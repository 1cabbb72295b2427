using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Admission;
using Mmrcps.Server.Jobs;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Solving;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>The calls of service.proto. Those on jobs are in the other part of this class.</summary>
internal sealed partial class SchedulerService(
    SolveRunner runner,
    StreamSender sender,
    WorkerPool pool,
    RequestMemory memory,
    JobSubmitter submitter,
    JobBoard board,
    JobReader reader,
    JobFeed feed,
    ServerSettings settings) : V1.SchedulerService.SchedulerServiceBase
{
    [Solves]
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context)
    {
        var call = CallContext.Of(context);
        return SendAsync(ReadAsync(request.Project, call, Start), responseStream, context);

        EventStream<SolveResponse> Start(CancellationToken cancel)
        {
            var plan = runner.Plan(request, cancel);
            memory.Expand(context, plan.Expansion);
            // gRPC keeps the request until the call ends, and a slow reader should not keep a project with it.
            request.Project = null;
            return runner.Solve(plan, call);
        }
    }

    [Solves]
    public override Task Tradeoff(
        TradeoffRequest request, IServerStreamWriter<TradeoffResponse> responseStream, ServerCallContext context)
    {
        var call = CallContext.Of(context);
        return SendAsync(ReadAsync(request.Project, call, Start), responseStream, context);

        EventStream<TradeoffResponse> Start(CancellationToken cancel)
        {
            var plan = runner.Plan(request, cancel);
            memory.Expand(context, plan.Expansion);
            request.Project = null;
            return runner.Tradeoff(plan, call);
        }
    }

    public override Task<VerifyResponse> Verify(VerifyRequest request, ServerCallContext context) => pool.RunAsync(
        request.CalculateSize() > RequestBody.Large || Expansion.MayBeLarge(request.Project)
            ? LaneKind.Bulk
            : LaneKind.Instant,
        CallContext.Of(context),
        cancel => Verification.Run(request, cancel));

    public override Task<ChangesResponse> Changes(ChangesRequest request, ServerCallContext context) =>
        pool.RunAsync(LaneKind.Bulk, CallContext.Of(context), cancel => UpdateComparison.Run(request, cancel));

    public override async Task<RiskResponse> Risk(RiskRequest request, ServerCallContext context)
    {
        var call = CallContext.Of(context);
        var plan = await ReadAsync(request.Project, call, cancel => RiskPlan.From(request, cancel));
        memory.Expand(context, plan.Expansion);
        return await runner.RiskAsync(plan, call);
    }

    public override Task<GetServerInfoResponse> GetServerInfo(
        GetServerInfoRequest request, ServerCallContext context) =>
        Task.FromResult(ServerInfo.Of(settings));

    /// <summary>A small project that may take long to read stays off the request threads.</summary>
    private ValueTask<T> ReadAsync<T>(Project? project, CallContext call, Func<CancellationToken, T> read) =>
        pool.ReadAsync(call, Expansion.MayBeLarge(project), read);

    private async Task SendAsync<T>(
        ValueTask<EventStream<T>> starting, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : class, Google.Protobuf.IMessage<T>
    {
        using var events = await starting;
        RequestMemory.ReleaseAfter(events.Work, call);
        await sender.SendAsync(events.ReadBatchesAsync(), writer, call);
    }
}
