using Grpc.Core;
using Mmrcps.Server.Pool;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>Counts the memory that each request holds, and refuses one that there is no room for.</summary>
internal sealed class RequestMemory(ServerSettings settings, Budgets budgets)
{
    // The memory for one link or one stretch of a calendar, with the copies that a solve makes of it.
    private const int ExpansionBytes = 64;

    /// <summary>Gives a request's bytes back when its work ends, which may be long before its reader is done.</summary>
    public static void ReleaseAfter(Task work, ServerCallContext call) => work.ContinueWith(
        static (_, claim) => ((IDisposable?)claim)?.Dispose(),
        call.GetHttpContext().Features.Get<ByteBudget.Claim>(),
        CancellationToken.None,
        TaskContinuationOptions.ExecuteSynchronously,
        TaskScheduler.Default);

    public ByteBudget.Claim Open(HttpContext http, Caller caller)
    {
        var claim = budgets.Requests.Open(caller.Share);
        http.Features.Set(claim);
        return claim;
    }

    /// <summary>
    /// Adds the memory for the links and stretches that a project's groups and calendars expand into.
    /// </summary>
    public void Expand(ServerCallContext call, long expansion) => Add(call, ExpansionBytes * expansion);

    /// <summary>Adds memory that a call takes beyond its own request, such as for a stored project.</summary>
    public void Add(ServerCallContext call, long bytes)
    {
        if (bytes > 0 && call.GetHttpContext().Features.Get<ByteBudget.Claim>() is { } claim)
        {
            Reserve(claim, length: 0, claim.Bytes + bytes);
        }
    }

    /// <summary>
    /// Grows the claim to the footprint, or refuses the request if it is too large or memory is short.
    /// </summary>
    public void Reserve(ByteBudget.Claim claim, long length, long footprint)
    {
        if (length > settings.MaxMessageBytes)
        {
            throw RpcErrors.TooLarge(
                ErrorReason.RequestTooLarge,
                "Mmrcps:MaxMessageBytes",
                $"The request is larger than this server's message size limit of {settings.MaxMessageBytes:N0} bytes");
        }

        if (footprint > budgets.Requests.Size)
        {
            throw RpcErrors.TooLarge(
                ErrorReason.RequestTooLarge,
                "Mmrcps:QueueBytes",
                $"The request would take {footprint:N0} bytes of memory, and the limit is {settings.QueueBytes:N0}");
        }

        if (!claim.TryGrowTo(footprint))
        {
            throw RpcErrors.Busy(
                ErrorReason.MemoryFull,
                "The queue has no room for a request of this size, or you have used your share of it.");
        }

        if (length > RequestBody.Large && budgets.UnreadEvents.Used > budgets.UnreadEvents.Size)
        {
            throw RpcErrors.Busy(ErrorReason.MemoryFull, "Too many large results are waiting for their readers.");
        }
    }
}
