using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using Grpc.Core;
using Mmrcps.Server.Calls;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Observing;

/// <summary>The server's metrics. Every label comes from a short, fixed list, never from a caller.</summary>
internal sealed class Telemetry
{
    public const string Name = "Mmrcps";

    private static readonly string[] Codes =
        [.. Enum.GetNames<StatusCode>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [1e-4, 1e-3, 5e-3, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 5, 10, 30, 60, 300, 3600],
    };

    private readonly Meter meter;
    private readonly Counter<long> calls;
    private readonly Counter<long> skipped;
    private readonly Histogram<double> waits;
    private readonly Histogram<double> solves;

    public Telemetry(IMeterFactory meters)
    {
        meter = meters.Create(Name);
        calls = meter.CreateCounter<long>("mmrcps.calls", "{call}", "Calls that have ended, by status code.");
        skipped = meter.CreateCounter<long>("mmrcps.events.skipped", "{event}", "Events that slow readers missed.");
        waits = meter.CreateHistogram("mmrcps.queue.wait", "s", "Time from the queue to a worker.", null, Seconds);
        solves = meter.CreateHistogram("mmrcps.solve.duration", "s", "Time on a worker, by result.", null, Seconds);
    }

    public static ActivitySource Source { get; } = new(Name);

    public void CallEnded(HttpContext http, StatusCode code) => calls.Add(
        1, Label("call", Rpc.Of(http)?.Name ?? "other"), Label("outcome", Codes[(int)code]));

    public void Skipped() => skipped.Add(1);

    public void Waited(string lane, TimeSpan wait) =>
        waits.Record(wait.TotalSeconds, Label("lane", lane));

    public void Solved(string method, string status, double seconds) =>
        solves.Record(seconds, Label("method", method), Label("status", status));

    public void Observe(Lane[] lanes)
    {
        ByLane("mmrcps.queue.depth", "{call}", "Work that waits for a worker.", lane => lane.Waiting);
        ByLane("mmrcps.workers.busy", "{thread}", "Threads at work.", lane => lane.Busy);
        ByLane("mmrcps.workers.limit", "{thread}", "Threads in the pool.", lane => lane.Workers);

        void ByLane(string name, string unit, string description, Func<Lane, long> read) => meter.CreateObservableGauge(
            name,
            () => lanes.Select(lane => new Measurement<long>(read(lane), Label("lane", lane.Name))),
            unit,
            description);
    }

    public void Observe(Budgets budgets)
    {
        meter.CreateObservableGauge("mmrcps.queue.size", () => budgets.Requests.Used, "By", "Memory held by requests.");
        meter.CreateObservableGauge("mmrcps.backlog.size", () => budgets.Backlog.Used, "By", "Events not yet read.");
    }

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);
}
