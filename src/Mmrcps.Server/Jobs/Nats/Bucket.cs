using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// A key-value bucket and the stream beneath it. Reads ask the stream's leader, because the bucket's own reads may be
/// answered by a copy that is behind. Removals purge the stream, because the bucket's own leave a marker for ever.
/// </summary>
internal sealed class Bucket(INatsKVStore store, INatsJSStream stream)
{
    private const int NoMessageFound = 10037;

    public INatsKVStore Store => store;

    public Task<StoredMessage?> ReadAsync(string key, CancellationToken cancel) =>
        FindAsync(new StreamMsgGetRequest { LastBySubj = Subject(key) }, cancel);

    public Task<StoredMessage?> ReadAfterAsync(ulong revision, CancellationToken cancel) =>
        FindAsync(new StreamMsgGetRequest { Seq = revision + 1, NextBySubj = Subject(">") }, cancel);

    /// <summary>
    /// Removes the keys that match, sparing any written after <paramref name="upTo"/> if that is given.
    /// </summary>
    public async Task PurgeAsync(string keys, ulong? upTo, CancellationToken cancel) =>
        await stream.PurgeAsync(new StreamPurgeRequest { Filter = Subject(keys), Seq = upTo + 1 ?? 0 }, cancel);

    public async Task<StreamState> MeasureAsync(CancellationToken cancel)
    {
        await stream.RefreshAsync(cancel);
        return stream.Info.State;
    }

    private string Subject(string key) => $"$KV.{store.Bucket}.{key}";

    private async Task<StoredMessage?> FindAsync(StreamMsgGetRequest request, CancellationToken cancel)
    {
        try
        {
            return (await stream.GetAsync(request, cancel)).Message;
        }
        catch (NatsJSApiException failure) when (failure.Error.ErrCode == NoMessageFound)
        {
            return null;
        }
    }
}
