using System.Diagnostics.Metrics;
using System.Text.Json;
using Grpc.Core;

namespace Mmrcps.Server.Telemetry;

/// <summary>The server's metrics. Every label comes from a short, fixed list, never from a caller.</summary>
internal sealed class ServerMetrics
{
    public const string Name = "Mmrcps";

    private static readonly string[] Codes =
        [.. Enum.GetNames<StatusCode>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private readonly Counter<long> calls;
    private readonly Counter<long> skipped;
    private readonly Histogram<double> waits;
    private readonly Histogram<double> solves;

    public ServerMetrics(IMeterFactory meters)
    {
        Meter = meters.Create(Name);
        calls = Meter.CreateCounter<long>("mmrcps.calls", "{call}", "Calls that have ended, by status code.");
        skipped = Meter.CreateCounter<long>("mmrcps.events.skipped", "{event}", "Events that slow readers missed.");
        waits = Meter.CreateHistogram("mmrcps.queue.wait", "s", "Time from the queue to a worker.", null, Seconds);
        solves = Meter.CreateHistogram("mmrcps.solve.duration", "s", "Time on a worker, by result.", null, Seconds);
    }

    public static InstrumentAdvice<double> Seconds { get; } = new()
    {
        HistogramBucketBoundaries = [1e-4, 1e-3, 5e-3, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 5, 10, 30, 60, 300, 3600],
    };

    /// <summary>For gauges, which each part of the server declares beside the state that they read.</summary>
    public Meter Meter { get; }

    public static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);

    public void CallEnded(string call, StatusCode code) =>
        calls.Add(1, Label("call", call), Label("outcome", Codes[(int)code]));

    public void Skipped() => skipped.Add(1);

    public void Waited(string lane, TimeSpan wait) => waits.Record(wait.TotalSeconds, Label("lane", lane));

    public void Solved(string method, string status, double seconds) =>
        solves.Record(seconds, Label("method", method), Label("status", status));
}
