using Grpc.Core;
using Mmrcps.Server.Pool;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Runs work on documents in the pool's bulk lane, where it holds up neither solves nor requests.</summary>
internal sealed class DocumentService(WorkerPool pool) : V1.DocumentService.DocumentServiceBase
{
    public override Task<ReadProjectResponse> ReadProject(ReadProjectRequest request, ServerCallContext context) =>
        RunAsync(context, () => Uploads.Read(request));

    public override Task<DrawPlanResponse> DrawPlan(DrawPlanRequest request, ServerCallContext context) =>
        RunAsync(context, () => Drawings.Plan(request));

    public override Task<DrawStepsResponse> DrawSteps(DrawStepsRequest request, ServerCallContext context) =>
        RunAsync(context, () => Drawings.Steps(request));

    public override Task<DrawTradeoffResponse> DrawTradeoff(DrawTradeoffRequest request, ServerCallContext context) =>
        RunAsync(context, () => Drawings.Tradeoff(request));

    public override Task<ExportProjectResponse> ExportProject(
        ExportProjectRequest request, ServerCallContext context) => RunAsync(context, () => Exports.Write(request));

    public override Task<ExportResultResponse> ExportResult(ExportResultRequest request, ServerCallContext context) =>
        RunAsync(context, () => Exports.Write(request));

    private Task<T> RunAsync<T>(ServerCallContext call, Func<T> work) =>
        pool.RunAsync(LaneKind.Bulk, CallContext.Of(call), work);
}
