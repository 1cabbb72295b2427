using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// A key-value bucket and the stream beneath it. Reads go to the stream, because the bucket's own reads may be answered
/// by a copy that is behind. Removals go to the stream too, because the bucket's own leave a marker for ever.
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

    /// <summary>Removes the values of the keys that match, oldest first.</summary>
    /// <param name="pattern">A key, or one with wildcards.</param>
    /// <param name="last">The last revision to remove. Null: all of them.</param>
    /// <param name="mayPurge">Whether one purge may do it.</param>
    /// <param name="cancel">Ends the wait for the broker.</param>
    public async Task RemoveAsync(string pattern, ulong? last, bool mayPurge, CancellationToken cancel)
    {
        if (mayPurge)
        {
            // A purge stops before the sequence number that it is given, and 0 means no limit.
            await stream.PurgeAsync(new() { Filter = Subject(pattern), Seq = last + 1 ?? 0 }, cancel);
            return;
        }

        var after = 0ul;
        while (await stream.NextAsync(Subject(pattern), after, cancel) is { } value
            && value.Seq <= (last ?? ulong.MaxValue))
        {
            await stream.RemoveAsync(value, cancel);
            after = value.Seq;
        }
    }

    public string Subject(string key) => $"$KV.{store.Bucket}.{key}";
}
