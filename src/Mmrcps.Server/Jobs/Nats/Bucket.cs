using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// A key-value bucket and the stream beneath it. Reads ask the stream's leader, because the bucket's own reads may be
/// answered by a copy that is behind. So do removals, because the bucket's own leave a marker for ever.
/// </summary>
internal sealed class Bucket(INatsKVStore store, INatsJSStream stream)
{
    public INatsKVStore Store => store;

    public Task<StoredMessage?> ReadAsync(string key, CancellationToken cancel) =>
        stream.FindAsync(new StreamMsgGetRequest { LastBySubj = Subject(key) }, cancel);

    public Task<StoredMessage?> ReadAfterAsync(ulong revision, CancellationToken cancel) =>
        stream.FindAsync(new StreamMsgGetRequest { Seq = revision + 1, NextBySubj = Subject(">") }, cancel);

    /// <summary>Does nothing if the key has been written since.</summary>
    public Task RemoveAsync(ulong revision, CancellationToken cancel) => stream.RemoveAsync(revision, cancel);

    /// <summary>Removes the keys that match. Only for a bucket that nothing watches.</summary>
    public async Task PurgeAsync(string keys, CancellationToken cancel) =>
        await stream.PurgeAsync(new StreamPurgeRequest { Filter = Subject(keys) }, cancel);

    public async Task<StreamState> MeasureAsync(CancellationToken cancel)
    {
        await stream.RefreshAsync(cancel);
        return stream.Info.State;
    }

    private string Subject(string key) => $"$KV.{store.Bucket}.{key}";
}
