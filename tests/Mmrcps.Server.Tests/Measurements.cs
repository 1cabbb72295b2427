using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace Mmrcps.Server.Tests;

/// <summary>
/// What one server records for a metric from now on. Tests cannot use /metrics for this, because it shows every server
/// in the process.
/// </summary>
internal sealed class Measurements<T> : IDisposable
    where T : struct
{
    private readonly MeterListener listener = new();
    private readonly ConcurrentQueue<string> recorded = [];

    public Measurements(TestServer server, string name)
    {
        var meters = server.Get<IMeterFactory>();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == name && instrument.Meter.Scope == meters)
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<T>((_, value, tags, _) =>
            recorded.Enqueue(string.Join(' ', tags.ToArray().Select(tag => tag.Value).Append(value))));
        listener.Start();
    }

    /// <summary>Each one's labels and then its value. A gauge is read once more.</summary>
    public string[] Read()
    {
        listener.RecordObservableInstruments();
        return [.. recorded];
    }

    public void Dispose() => listener.Dispose();
}
