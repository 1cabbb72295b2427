using System.Diagnostics.Metrics;
using Mmrcps.Server.Protocol;
using Mmrcps.Text;

namespace Mmrcps.Server.Telemetry;

/// <summary>
/// Reports work that goes on when nobody wants it any more. A thread cannot be stopped from outside, so an overrun is
/// a fault in the work itself, which must look at its cancellation more often.
/// </summary>
internal sealed class OverrunMonitor
{
    /// <summary>How long work may take to stop.</summary>
    public static readonly TimeSpan Allowance = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly HashSet<Work> overrunning = [];
    private readonly Counter<long> overruns;
    private readonly TimeProvider time;
    private readonly ILogger<OverrunMonitor> logger;
    private TimeSpan endedOverruns;

    public OverrunMonitor(ServerMetrics metrics, TimeProvider time, ILogger<OverrunMonitor> logger)
    {
        (this.time, this.logger) = (time, logger);
        overruns = metrics.Meter.CreateCounter<long>(
            "mmrcps.overruns", "{call}", "Calls and jobs whose work did not stop in time.");
        metrics.Meter.CreateObservableCounter(
            "mmrcps.overrun.time", TotalSeconds, "s", "Time that such work has gone on for, up to now.");
    }

    /// <summary>Watches one piece of work until the result is disposed.</summary>
    public IDisposable Watch(string call, Caller caller, CancellationToken stop) => new Work(this, call, caller, stop);

    private double TotalSeconds()
    {
        lock (gate)
            return endedOverruns.TotalSeconds + overrunning.Sum(work => work.Overrun.TotalSeconds);
    }

    private sealed class Work : IDisposable
    {
        private readonly OverrunMonitor monitor;
        private readonly string call;
        private readonly Caller caller;
        private readonly CancellationTokenRegistration onStop;
        private ITimer? allowance;
        private long unwantedAt;
        private bool hasEnded;

        public Work(OverrunMonitor monitor, string call, Caller caller, CancellationToken stop)
        {
            (this.monitor, this.call, this.caller) = (monitor, call, caller);
            onStop = stop.UnsafeRegister(static work => ((Work)work!).StartAllowance(), this);
        }

        public TimeSpan Overrun => monitor.time.GetElapsedTime(unwantedAt);

        // gRPC names a call by its path.
        private string Name => call[(call.LastIndexOf('/') + 1)..];

        public void Dispose()
        {
            // This waits for a callback that is under way, so the timer is known afterwards.
            onStop.Dispose();
            if (allowance is null)
                return;

            allowance.Dispose();
            lock (monitor.gate)
            {
                hasEnded = true;
                if (!monitor.overrunning.Remove(this))
                    return;
                monitor.endedOverruns += Overrun;
            }

            monitor.logger.OverrunEnded(Name, Overrun.TotalSeconds);
        }

        private void StartAllowance()
        {
            unwantedAt = monitor.time.GetTimestamp();
            allowance = monitor.time.CreateTimer(_ => Report(), null, Allowance, Timeout.InfiniteTimeSpan);
        }

        private void Report()
        {
            lock (monitor.gate)
            {
                if (hasEnded)
                    return;
                monitor.overrunning.Add(this);
            }

            monitor.overruns.Add(1, ServerMetrics.Label("call", Name));
            monitor.logger.Overran(Name, Wording.Inert(caller.Id), Allowance.TotalSeconds);
        }
    }
}
