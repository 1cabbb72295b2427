using Mmrcps.Server.Jobs.Storage;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>A message of the work queue, which is kept with heartbeats for as long as its job runs.</summary>
internal sealed class NatsDelivery : IDelivery
{
    private const int BeatsPerAckWait = 5;

    private static readonly AckOpts Confirmed = new() { DoubleAck = true };

    private readonly Broker broker;
    private readonly INatsJSMsg<string> message;
    private readonly string arrivals;
    private readonly PeriodicTimer heartbeat;

    public NatsDelivery(Broker broker, INatsJSMsg<string> message, string arrivals)
    {
        (this.broker, this.message, this.arrivals) = (broker, message, arrivals);
        heartbeat = new(TimeSpan.FromSeconds(broker.Settings.AckWaitSeconds) / BeatsPerAckWait);
        _ = KeepAsync();
    }

    public string Key => message.Data!;

    public Task CompleteAsync(CancellationToken cancel) =>
        broker.CallAsync((_, token) => message.AckAsync(Confirmed, token).AsTask(), cancel);

    public Task ReturnAsync(CancellationToken cancel) => broker.CallAsync(
        async (_, token) =>
        {
            await message.NakAsync(Confirmed, token);
            await broker.Connection.PublishAsync(arrivals, cancellationToken: token);
        },
        cancel);

    /// <summary>The delay is random, so that the job does not keep coming back to the same replica.</summary>
    public Task PostponeAsync(CancellationToken cancel)
    {
        var delay = TimeSpan.FromSeconds(broker.Settings.AckWaitSeconds * (0.25 + (0.75 * Random.Shared.NextDouble())));
        return broker.CallAsync(
            (_, token) => message.NakAsync(Confirmed with { NakDelay = delay }, token).AsTask(), cancel);
    }

    public void Dispose() => heartbeat.Dispose();

    /// <summary>A beat that fails is made up for by the next.</summary>
    private async Task KeepAsync()
    {
        while (await heartbeat.WaitForNextTickAsync())
            await message.AckProgressAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
