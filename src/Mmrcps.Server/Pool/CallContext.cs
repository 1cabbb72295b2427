using Grpc.Core;
using Mmrcps.Server.Protocol;

namespace Mmrcps.Server.Pool;

/// <summary>Whom a piece of work is for, and what ends it.</summary>
internal sealed record CallContext(Caller Caller)
{
    /// <summary>The call that it is for, as metrics and logs name it.</summary>
    public string Call { get; init; } = "other";

    /// <summary>
    /// Cancelled when the work is no longer wanted. Waiting work then leaves the queue, and started work stops.
    /// </summary>
    public CancellationToken Abandon { get; init; }

    /// <summary>Whether a solve that is stopped still gives its best so far, as a job's does.</summary>
    public bool KeepsBest { get; init; }

    /// <summary>When the answer must have arrived. Work never starts after it.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>The work was promised earlier, as a job is, so a full queue does not refuse it.</summary>
    public bool Accepted { get; init; }

    public int Threads { get; init; } = 1;

    /// <summary>The most time that the work asks for, if it says.</summary>
    public TimeSpan? TimeLimit { get; init; }

    public static CallContext Of(ServerCallContext call) => new(Caller.Of(call))
    {
        Call = call.Method,
        Abandon = call.CancellationToken,
        // gRPC gives a call with no deadline the greatest date.
        Deadline = call.Deadline.Year == DateTime.MaxValue.Year ? null : new(call.Deadline.Ticks, TimeSpan.Zero),
    };
}
