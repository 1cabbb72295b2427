using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;

namespace Mmrcps.Server.Pool;

/// <summary>The two places where calls hold memory: requests on the way in, and events on the way out.</summary>
internal sealed class Budgets
{
    public Budgets(ServerSettings settings, ServerMetrics metrics)
    {
        Requests = new(settings.QueueBytes);
        UnreadEvents = new(settings.BacklogBytes);
        metrics.Meter.CreateObservableGauge("mmrcps.queue.size", () => Requests.Used, "By", "Memory held by requests.");
        metrics.Meter.CreateObservableGauge(
            "mmrcps.backlog.size", () => UnreadEvents.Used, "By", "Events not yet read.");
    }

    public ByteBudget Requests { get; }

    public ByteBudget UnreadEvents { get; }
}
