using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

internal sealed partial class SchedulerService
{
    public override async Task<SubmitJobResponse> SubmitJob(SubmitJobRequest request, ServerCallContext context)
    {
        var (owner, cancel) = (Caller.Of(context).Id, context.CancellationToken);
        var record = await await ReadAsync(
            request.Project, context, () => submitter.SubmitAsync(owner, request, cancel));
        return new() { Job = await board.DescribeAsync(record, cancel) };
    }

    public override Task<GetJobResponse> GetJob(GetJobRequest request, ServerCallContext context) =>
        board.GetAsync(Caller.Of(context).Id, request, context.CancellationToken);

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> responseStream, ServerCallContext context) =>
        sender.SendAsync(
            feed.WatchAsync(Caller.Of(context).Id, request, context.CancellationToken)
                .Select(news => new List<WatchJobResponse> { news }),
            responseStream,
            context);

    public override async Task<CancelJobResponse> CancelJob(CancelJobRequest request, ServerCallContext context)
    {
        var record = await board.CancelAsync(Caller.Of(context).Id, request.JobId, context.CancellationToken);
        return new() { Job = await board.DescribeAsync(record, context.CancellationToken) };
    }

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        board.ListAsync(Caller.Of(context).Id, request, context.CancellationToken);
}
