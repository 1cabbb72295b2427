using Grpc.Core;
using Mmrcps.Planning;
using Mmrcps.Server.Pool;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Runs work on documents in the pool's bulk lane, where it holds up neither solves nor requests.</summary>
internal sealed class DocumentService(WorkerPool pool, JobFiles jobs) : V1.DocumentService.DocumentServiceBase
{
    public override Task<ReadProjectResponse> ReadProject(ReadProjectRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Uploads.Read(request, cancel));

    public override Task<DrawPlanResponse> DrawPlan(DrawPlanRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Drawings.Plan(request, cancel));

    public override Task<DrawStepsResponse> DrawSteps(DrawStepsRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Drawings.Steps(request, cancel));

    public override Task<DrawTradeoffResponse> DrawTradeoff(DrawTradeoffRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Drawings.Tradeoff(request, cancel));

    public override Task<ExportProjectResponse> ExportProject(
        ExportProjectRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Exports.Write(request, cancel));

    public override Task<ExportResultResponse> ExportResult(ExportResultRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => Exports.Write(request, cancel));

    public override Task<RecordProgressResponse> RecordProgress(
        RecordProgressRequest request, ServerCallContext context) =>
        RunAsync(context, cancel => new RecordProgressResponse { Project = ProgressRecord.Write(request, cancel) });

    public override Task<SubmitFileJobResponse> SubmitFileJob(
        SubmitFileJobRequest request, ServerCallContext context) =>
        jobs.SubmitAsync(request, context);

    public override Task<GetJobFileResponse> GetJobFile(GetJobFileRequest request, ServerCallContext context) =>
        jobs.GetAsync(request, context);

    public override Task<ExportJobResponse> ExportJob(ExportJobRequest request, ServerCallContext context) =>
        jobs.ExportAsync(request, context);

    private Task<T> RunAsync<T>(ServerCallContext call, Func<CancellationToken, T> work) =>
        pool.RunAsync(LaneKind.Bulk, CallContext.Of(call), work);
}
