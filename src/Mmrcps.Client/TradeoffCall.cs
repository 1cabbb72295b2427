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

    /// <summary>Only a curve with no points ends with a message that says so.</summary>
    public bool IsLast(TradeoffResponse message) => message is { HasDeadline: false, HasLimit: false };

    public TradeoffResponse? Unseen(TradeoffResponse message)
    {
        if (lastBeforeRetry is { } seen && !Continues(seen, message))
            return null;

        last = message;
        return message;
    }

    private static bool Continues(TradeoffResponse seen, TradeoffResponse next)
    {
        var isFurther = next.HasLimit ? next.Limit > seen.Limit : next.Deadline > seen.Deadline;
        var isDearer = next.Result.Schedule?.TotalCost > seen.Result.Schedule?.TotalCost;
        return isFurther && !isDearer;
    }
}
