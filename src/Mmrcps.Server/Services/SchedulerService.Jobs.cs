using Grpc.Core;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

internal sealed partial class SchedulerService
{
    public override async Task<SubmitJobResponse> SubmitJob(SubmitJobRequest request, ServerCallContext context)
    {
        var record = await submitter.SubmitAsync(request, file: null, context);
        return new() { Job = await reader.FullAsync(record, context.CancellationToken) };
    }

    public override Task<GetJobResponse> GetJob(GetJobRequest request, ServerCallContext context) =>
        board.GetAsync(request, context);

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> responseStream, ServerCallContext context) =>
        sender.SendAsync(
            feed.WatchAsync(Caller.Of(context).Id, request, context.CancellationToken)
                .Select(news => new List<WatchJobResponse> { news }),
            responseStream,
            context);

    public override async Task<CancelJobResponse> CancelJob(CancelJobRequest request, ServerCallContext context)
    {
        var record = await board.CancelAsync(request.JobId, CallContext.Of(context));
        return new() { Job = await reader.FullAsync(record, context.CancellationToken) };
    }

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        board.ListAsync(Caller.Of(context).Id, request, context.CancellationToken);

    public override async Task<DeleteJobResponse> DeleteJob(DeleteJobRequest request, ServerCallContext context)
    {
        await board.DeleteAsync(Caller.Of(context).Id, request, context.CancellationToken);
        return new();
    }
}
