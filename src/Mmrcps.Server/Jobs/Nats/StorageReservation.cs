using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// Gives each stream a limit in bytes. A broker grants a limit only if it has the storage, so this is how the server
/// learns how much it may accept. A capacity that does not fit is halved until it does, and none is ever lowered.
/// </summary>
/// <param name="streams">The streams of jobs.</param>
/// <param name="probe">
/// An empty stream that asks for the whole sum first, so that one stream never takes the room that the others need.
/// They cannot ask for it themselves: a clustered nats-server 2.9 applies each past limit again when it restarts, and
/// crashes on one that no longer fits.
/// </param>
internal sealed class StorageReservation(BrokerStream[] streams, BrokerStream probe)
{
    private const long LeastCapacity = 64 << 10;

    /// <summary>Makes the streams that are missing, and raises the capacity towards what is wanted.</summary>
    public async Task GrowAsync(long wanted, CancellationToken cancel)
    {
        NatsJSApiException? refusal = null;
        for (var capacity = wanted; capacity >= LeastCapacity; capacity /= 2)
        {
            try
            {
                await ReserveAsync(capacity, cancel);
                return;
            }
            catch (NatsJSApiException failure) when (failure.IsTooLarge())
            {
                refusal = failure;
            }
        }

        if (!await ExistAsync(cancel))
        {
            throw new NatsException(
                $"It has no room for the streams of jobs: {refusal?.Message}. Check its storage, the account's " +
                "limits and Mmrcps:Nats:Copies.");
        }
    }

    public async Task<bool> ExistAsync(CancellationToken cancel) =>
        !(await Task.WhenAll(streams.Select(stream => stream.OpenAsync(cancel)))).Contains(null);

    private async Task ReserveAsync(long capacity, CancellationToken cancel)
    {
        List<(BrokerStream Stream, long Limit, long Lacking)> raises = [];
        foreach (var stream in streams)
        {
            var (info, limit) = (await stream.OpenAsync(cancel), stream.BytesFor(capacity));
            var present = Math.Max(0, info?.Config.MaxBytes ?? 0);

            // The first release set no limits, and the broker would drop messages to meet one that is too low.
            var isTooFullToLimit = present == 0 && info?.State.Bytes > limit / 4 * 3;
            if (present < limit && !isTooFullToLimit)
                raises.Add((stream, limit, limit - present));
        }

        if (raises.Count == 0)
            return;

        await probe.DeleteAsync(cancel);
        await probe.SetLimitAsync(raises.Sum(raise => raise.Lacking), cancel);
        await probe.DeleteAsync(cancel);
        foreach (var (stream, limit, _) in raises)
            await stream.SetLimitAsync(limit, cancel);
    }
}
