using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.Text;

namespace Mmrcps.Server.Telemetry;

/// <summary>Counts each call as it ends, and logs whom the server refuses.</summary>
internal sealed class CallRecorder(ServerMetrics metrics, TimeProvider time, ILogger<CallRecorder> logger)
{
    // A flood is thousands of refusals a second, so the log names each caller once a period, and at most this many.
    private const int MostNamed = 100;

    private static readonly TimeSpan Period = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private readonly HashSet<(string Caller, StatusCode Code)> named = [];
    private long periodStart = time.GetTimestamp();

    public void Ended(HttpContext http, Status status)
    {
        var call = ContractMethod.Of(http)?.Name ?? "other";
        metrics.CallEnded(call, status.StatusCode);
        if (status.StatusCode is not
            (StatusCode.ResourceExhausted or StatusCode.Unauthenticated or StatusCode.PermissionDenied))
        {
            return;
        }

        var caller = $"{Wording.Inert(Caller.Of(http).Id)} at {http.Connection.RemoteIpAddress}";
        if (ShouldLog(caller, status.StatusCode))
        {
            logger.Refused(call, caller, status.StatusCode, status.Detail);
        }
    }

    /// <summary>Ends a call that has not reached its handler.</summary>
    public Task RefuseAsync(HttpContext http, RpcException refusal)
    {
        Ended(http, refusal.Status);
        return ErrorResponse.WriteAsync(http, refusal);
    }

    private bool ShouldLog(string caller, StatusCode code)
    {
        lock (gate)
        {
            if (time.GetElapsedTime(periodStart) >= Period)
            {
                named.Clear();
                periodStart = time.GetTimestamp();
            }

            return named.Count < MostNamed && named.Add((caller, code));
        }
    }
}
