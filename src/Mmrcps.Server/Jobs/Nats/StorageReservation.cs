using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// Gives each stream a limit in bytes. A broker grants a limit only if it has the storage, so this is how the server
/// learns how much it may accept. A capacity that does not fit is halved until it does, and none is ever lowered.
/// </summary>
internal static class StorageReservation
{
    private const long LeastCapacity = 64 << 10;

    public static async Task EnsureAsync(
        BrokerStream largest, BrokerStream[] others, long wanted, CancellationToken cancel)
    {
        BrokerStream[] all = [largest, .. others];
        var found = all.Zip(await Task.WhenAll(all.Select(stream => stream.OpenAsync(cancel)))).ToDictionary();
        var reserved = all.Min(stream => found[stream] is { } info ? stream.CapacityOf(info) ?? 0 : 0);
        NatsJSApiException? refusal = null;
        for (var capacity = wanted; capacity > reserved && capacity >= LeastCapacity && Holds(capacity); capacity /= 2)
        {
            try
            {
                await ReserveAsync(capacity);
                return;
            }
            catch (NatsJSApiException failure) when (failure.IsTooLarge())
            {
                refusal = failure;
            }
        }

        if (found.ContainsValue(null))
        {
            throw new NatsException(
                $"It has no room for the streams of jobs: {refusal?.Message}. Check its storage, the account's " +
                "limits and Mmrcps:Nats:Copies.");
        }

        // The broker would drop messages to meet a limit.
        bool Holds(long capacity) =>
            all.All(stream => (found[stream]?.State.Bytes ?? 0) <= stream.BytesFor(capacity) / 4 * 3);

        long Lacking(BrokerStream stream, long capacity) =>
            Math.Max(0, stream.BytesFor(capacity) - Math.Max(0, found[stream]?.Config.MaxBytes ?? 0));

        // The largest asks for the whole sum first, so that it never takes the room that the others need.
        async Task ReserveAsync(long capacity)
        {
            var own = largest.BytesFor(capacity);
            await largest.SetLimitAsync(own + others.Sum(stream => Lacking(stream, capacity)), cancel);
            await largest.SetLimitAsync(own, cancel);
            foreach (var stream in others.Where(stream => Lacking(stream, capacity) > 0))
                await stream.SetLimitAsync(stream.BytesFor(capacity), cancel);
        }
    }
}
