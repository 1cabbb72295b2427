using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// A key-value bucket and the stream beneath it. Reads ask the stream, because the bucket's own reads may be answered
/// by a copy that is behind. So do removals, because the bucket's own leave a marker for ever.
/// </summary>
internal sealed class Bucket(INatsKVStore store, BrokerStream stream)
{
    public INatsKVStore Store => store;

    public BrokerStream Stream => stream;

    public Task<StoredMessage?> ReadAsync(string key, CancellationToken cancel) =>
        stream.LastAsync(Subject(key), cancel);

    public Task<StoredMessage?> ReadAfterAsync(ulong revision, CancellationToken cancel) =>
        stream.NextAsync(Subject(">"), revision, cancel);

    public async Task<IEnumerable<string>> KeysAsync(string pattern, CancellationToken cancel) =>
        (await stream.SubjectsAsync(Subject(pattern), cancel)).Select(subject => subject[Subject("").Length..]);

    /// <summary>Removes a key's values up to a revision. A later one stays.</summary>
    public Task RemoveAsync(string key, ulong revision, CancellationToken cancel) =>
        stream.PurgeAsync(new() { Filter = Subject(key), Seq = revision + 1 }, cancel);

    public Task PurgeAsync(string pattern, CancellationToken cancel) =>
        stream.PurgeAsync(new() { Filter = Subject(pattern) }, cancel);

    public string Subject(string key) => $"$KV.{store.Bucket}.{key}";
}
