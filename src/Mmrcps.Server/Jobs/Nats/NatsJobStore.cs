using System.Runtime.CompilerServices;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.Server.Settings;
using NATS.Client.Core;
using NATS.Client.JetStream.Models;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>Keeps jobs in JetStream's key-value store, whose revisions decide between writers.</summary>
internal sealed class NatsJobStore(Broker broker, JobSettings settings) : IJobStore
{
    private const int ReadsAtOnce = 32;

    // Notices of changes are not stored and can be lost, so a waiter also reads the record this often.
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);

    public bool IsDurable => true;

    public async Task<JobRecord?> ReadAsync(string key, CancellationToken cancel) =>
        await broker.CallAsync((streams, token) => streams.Records.ReadAsync(key, token), cancel) is { } stored
            ? Parse(stored) ?? throw JobErrors.NeedsNewerServer()
            : null;

    public Task<JobRecord?> TryWriteAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync<JobRecord?>(
        async (streams, token) =>
        {
            var subject = streams.Records.Subject(record.Key);
            if (await broker.PublishIfAsync(subject, record.ToJson(), record.Revision, token) is not { } revision)
                return null;

            await broker.Connection.PublishAsync(Changes(record), cancellationToken: token);
            return record with { Revision = revision };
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
                List<JobRecord> records = [];
                var keys = await streams.Records.KeysAsync($"{JobKeys.Prefix(owner)}.*", token);
                foreach (var batch in keys.Chunk(ReadsAtOnce))
                {
                    var stored = await Task.WhenAll(batch.Select(key => streams.Records.ReadAsync(key, token)));
                    records.AddRange(stored.OfType<StoredMessage>().Select(Parse).OfType<JobRecord>());
                }

                return records;
            },
            cancel);

    public async IAsyncEnumerable<JobRecord> OldestFirstAsync(
        ulong after, [EnumeratorCancellation] CancellationToken cancel)
    {
        var revision = after;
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
            var stored = await streams.Records.ReadAsync(record.Key, token);
            var isSameJob = stored is not null && Parse(stored)?.Folder == record.Folder;
            if (isSameJob && stored!.Seq != record.Revision)
                return;

            await streams.Parts.RemoveAsync($"{record.Folder}.>", last: null, broker.MayPurge, token);
            if (isSameJob)
                await streams.Records.RemoveAsync(record.Key, record.Revision, broker.MayPurge, token);
            broker.NoteRemoval();
        },
        cancel);

    public Task EraseAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            await streams.Parts.RemoveAsync($"{record.Folder}.>", last: null, broker.MayPurge, token);
            await streams.Records.RemoveAsync(record.Key, record.Revision - 1, broker.MayPurge, token);
            broker.NoteRemoval();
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
            var (records, parts) = (streams.Records.Stream, streams.Parts.Stream);
            var infos = await Task.WhenAll(records.InfoAsync(token), parts.InfoAsync(token));
            var (recordsInfo, partsInfo) = (infos[0], infos[1]);
            long?[] limits = [settings.MaxBytes, records.CapacityOf(recordsInfo), parts.CapacityOf(partsInfo)];

            // The records have a quarter of the room that the parts have, so many small jobs fill that stream first.
            var bytes = Math.Max(recordsInfo.State.Bytes + partsInfo.State.Bytes, 4 * recordsInfo.State.Bytes);
            return new StoreUsage(recordsInfo.State.NumSubjects, bytes, limits.Min()!.Value, broker.IsRefusing);
        },
        cancel);

    /// <summary>Listens before it reads, so that no change falls between the two.</summary>
    private async Task<JobRecord?> ReadOrWaitAsync(JobRecord seen, CancellationToken cancel)
    {
        var once = new NatsSubOpts { MaxMsgs = 1, Timeout = PollInterval };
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
