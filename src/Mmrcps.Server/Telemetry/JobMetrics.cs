using System.Diagnostics.Metrics;
using Mmrcps.V1;

namespace Mmrcps.Server.Telemetry;

internal sealed class JobMetrics
{
    private readonly Counter<long> ended;
    private readonly Counter<long> requeued;
    private readonly Counter<long> postponed;
    private readonly Histogram<double> waits;
    private long backlog = -1;

    public JobMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(ServerMetrics.Name);
        ended = meter.CreateCounter<long>("mmrcps.jobs.ended", "{job}", "Jobs that this replica ended, by state.");
        requeued = meter.CreateCounter<long>("mmrcps.jobs.requeued", "{job}", "Jobs that were found in no queue.");
        postponed = meter.CreateCounter<long>(
            "mmrcps.jobs.postponed", "{job}", "Times that this replica left a job to a newer one.");
        waits = meter.CreateHistogram(
            "mmrcps.jobs.wait", "s", "Time from a job's submit to its first start.", null, ServerMetrics.Seconds);
        meter.CreateObservableGauge<long>(
            "mmrcps.jobs.backlog",
            () => Backlog is { } count ? [new(count)] : [],
            "{job}",
            "Jobs that are waiting or running, on all replicas together.");
    }

    /// <summary>Null while it is not known, so that an autoscaler does not take an outage for an empty queue.</summary>
    public long? Backlog
    {
        get => Volatile.Read(ref backlog) is >= 0 and var count ? count : null;
        set => Volatile.Write(ref backlog, value ?? -1);
    }

    public void Started(TimeSpan wait) => waits.Record(wait.TotalSeconds);

    public void Requeued() => requeued.Add(1);

    public void Postponed() => postponed.Add(1);

    public void Deleted() => ended.Add(1, ServerMetrics.Label("state", "deleted"));

    public void Ended(JobState state) =>
        ended.Add(1, ServerMetrics.Label("state", state.ToString().ToLowerInvariant()));
}
