using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Client;

/// <summary>Asks for the events after the last one seen.</summary>
internal sealed class WatchCall(SchedulerService.SchedulerServiceClient stub, WatchJobRequest request)
    : IResumableCall<WatchJobResponse>
{
    private long after = request.AfterEventNumber;

    public AsyncServerStreamingCall<WatchJobResponse> Start(CallOptions options) =>
        stub.WatchJob(new WatchJobRequest(request) { AfterEventNumber = after }, options);

    /// <summary>A solve ends with its result. A curve, a simulation and a failed job end with the job itself.</summary>
    public bool IsLast(WatchJobResponse message) => message is { Result: not null }
        or { Job.State: JobState.Failed } or { Job: { Kind: JobKind.Tradeoff or JobKind.Risk, EndTime: not null } };

    public WatchJobResponse Unseen(WatchJobResponse message)
    {
        after = message.EventNumber;
        return message;
    }
}
