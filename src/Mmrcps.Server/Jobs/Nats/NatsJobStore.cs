using System.Runtime.CompilerServices;
using Mmrcps.Server.Jobs.Storage;
using NATS.Client.Core;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>Keeps jobs in JetStream's key-value store, whose revisions decide between writers.</summary>
internal sealed class NatsJobStore(Broker broker) : IJobStore
{
    // Word of a change is not stored and can be lost, so a waiter also looks for itself.
    private static readonly TimeSpan LookAgain = TimeSpan.FromSeconds(2);

    public bool IsDurable => true;

    public async Task<JobRecord?> ReadAsync(string key, CancellationToken cancel) =>
        await broker.CallAsync((streams, token) => streams.Records.ReadAsync(key, token), cancel) is { } stored
            ? Parse(stored) ?? throw new StoreUnavailableException("This job needs a newer version of the server.")
            : null;

    public Task<JobRecord?> TryWriteAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync<JobRecord?>(
        async (streams, token) =>
        {
            var write = await streams.Records.Store.TryUpdateAsync(
                record.Key, record.ToJson(), record.Revision, cancellationToken: token);
            if (!write.Success)
                return write.Error is NatsKVWrongLastRevisionException ? null : throw write.Error;

            await broker.Connection.PublishAsync(Changes(record), cancellationToken: token);
            return record with { Revision = write.Value };
        },
        cancel);

    public async Task<JobRecord?> NextAsync(JobRecord seen, CancellationToken cancel)
    {
        while (true)
        {
            var record = await broker.CallAsync((_, token) => ReadOrWaitAsync(seen, token), cancel);
            if (record?.Revision != seen.Revision)
                return record;
        }
    }

    public Task<IReadOnlyCollection<JobRecord>> ListAsync(string owner, CancellationToken cancel) =>
        broker.CallAsync<IReadOnlyCollection<JobRecord>>(
            async (streams, token) =>
            {
                Dictionary<string, JobRecord> records = [];
                var untilEmpty = new NatsKVWatchOpts { OnNoData = _ => ValueTask.FromResult(true) };
                await foreach (var entry in streams.Records.Store.WatchAsync<byte[]>(
                    $"{JobKeys.Prefix(owner)}.*", opts: untilEmpty, cancellationToken: token))
                {
                    if (JobRecord.Parse(entry.Value) is { } record)
                        records[record.Id] = record;
                    if (entry.Delta == 0)
                        break;
                }

                // A watch that is cut short ends quietly, and half a list must not pass for a whole one.
                token.ThrowIfCancellationRequested();
                return records.Values;
            },
            cancel);

    public async IAsyncEnumerable<JobRecord> OldestFirstAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        var revision = 0UL;
        while (await broker.CallAsync(ReadNextAsync, cancel) is { } next)
        {
            revision = next.Seq;
            if (Parse(next) is { } record)
                yield return record;
        }

        Task<StoredMessage?> ReadNextAsync(BrokerStreams streams, CancellationToken token) =>
            streams.Records.ReadAfterAsync(revision, token);
    }

    public Task RemoveAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            await streams.Parts.PurgeAsync($"{record.Folder}.>", token);
            await streams.Records.RemoveAsync(record.Revision, token);
        },
        cancel);

    public Task WritePartAsync(JobRecord record, string name, byte[] content, CancellationToken cancel) =>
        broker.CallAsync(
            (streams, token) => Chunks.WriteAsync(streams.Parts, $"{record.Folder}.{name}", content, token), cancel);

    public Task<byte[]?> ReadPartAsync(JobRecord record, string name, CancellationToken cancel) =>
        broker.CallAsync((streams, token) => Chunks.ReadAsync(streams.Parts, $"{record.Folder}.{name}", token), cancel);

    public Task<StoreUsage> MeasureAsync(CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            var both = await Task.WhenAll(streams.Records.MeasureAsync(token), streams.Parts.MeasureAsync(token));
            return new StoreUsage(both[0].Messages, both[0].Bytes + both[1].Bytes);
        },
        cancel);

    /// <summary>Listens before it reads, so that no change falls between the two.</summary>
    private async Task<JobRecord?> ReadOrWaitAsync(JobRecord seen, CancellationToken cancel)
    {
        var once = new NatsSubOpts { MaxMsgs = 1, Timeout = LookAgain };
        await using var changes =
            await broker.Connection.SubscribeCoreAsync<byte[]>(Changes(seen), opts: once, cancellationToken: cancel);
        var record = await ReadAsync(seen.Key, cancel);
        return record?.Revision == seen.Revision && await changes.Msgs.WaitToReadAsync(cancel)
            ? await ReadAsync(seen.Key, cancel)
            : record;
    }

    private static JobRecord? Parse(StoredMessage stored) =>
        JobRecord.Parse(stored.Data) is { } record ? record with { Revision = stored.Seq } : null;

    private string Changes(JobRecord record) => $"{broker.Settings.Prefix}.changed.{record.Key}";
}
