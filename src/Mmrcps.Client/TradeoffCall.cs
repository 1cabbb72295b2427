using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Client;

/// <summary>A retry draws the curve again, so this passes on only the points that continue it.</summary>
internal sealed class TradeoffCall(SchedulerService.SchedulerServiceClient stub, TradeoffRequest request)
    : IResumableCall<TradeoffResponse>
{
    private TradeoffResponse? last;
    private TradeoffResponse? lastBeforeRetry;

    public AsyncServerStreamingCall<TradeoffResponse> Start(CallOptions options)
    {
        lastBeforeRetry = last;
        return stub.Tradeoff(request, options);
    }

    public bool IsLast(TradeoffResponse message) => message is { HasDeadline: false, HasLimit: false };

    public TradeoffResponse? Fresh(TradeoffResponse message)
    {
        var stale = lastBeforeRetry is { } seen
            && ((message.HasLimit ? message.Limit <= seen.Limit : message.Deadline <= seen.Deadline)
                || message.Result.Schedule?.TotalCost > seen.Result.Schedule?.TotalCost);
        return stale ? null : last = message;
    }
}
