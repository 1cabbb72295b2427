using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Mmrcps.Server.Jobs.Storage;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// JetStream's work queue. A message holds a job's key, and stays until the job ends. Its subject holds the key and the
/// job's room, so one list of subjects describes the whole backlog.
/// </summary>
/// <remarks>
/// Each owner's line has two tracks, each with its own consumer. The second is for jobs of version 2, and replicas that
/// know only version 1 never see it. They would run such a job without the fields that they do not know, or hold it for
/// ever.
/// </remarks>
internal sealed partial class NatsJobQueue(Broker broker) : IJobQueue
{
    /// <summary>The first release had this one consumer for every line.</summary>
    private const string SharedConsumer = "workers";

    private const string SecondTrack = "-2";

    private readonly string prefix = $"{broker.Settings.Prefix}.queue.";
    private readonly TimeSpan ackWait = TimeSpan.FromSeconds(broker.Settings.AckWaitSeconds);

    public Task<IReadOnlyCollection<QueueEntry>> ListAsync(CancellationToken cancel) =>
        broker.CallAsync<IReadOnlyCollection<QueueEntry>>(
            async (streams, token) => [.. (await streams.Queue.SubjectsAsync($"{prefix}>", token)).SelectMany(EntryOf)],
            cancel);

    public Task<bool> AddAsync(QueueEntry entry, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            if (await broker.PublishIfAsync(Subject(entry), Encoding.ASCII.GetBytes(entry.Key), 0, token) is null)
                return false;

            await broker.Connection.PublishAsync(Arrivals(entry.Line), cancellationToken: token);
            return true;
        },
        cancel);

    public Task RemoveAsync(QueueEntry entry, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            if (await streams.Queue.LastAsync(Subject(entry), token) is { } message)
                await streams.Queue.RemoveAsync(message, token);
        },
        cancel);

    public Task<IDelivery?> TryTakeAsync(string line, CancellationToken cancel) => broker.CallAsync<IDelivery?>(
        async (streams, token) =>
        {
            foreach (var (consumer, first) in await TracksAsync(streams.Queue, line, token))
            {
                var one = new NatsJSFetchOpts { MaxMsgs = 1 };
                await foreach (var message in consumer.FetchNoWaitAsync<string>(one, cancellationToken: token))
                    return new NatsDelivery(broker, message, Arrivals(line));

                // After a crash, the stream can keep a message that its consumer counts as done and will never hand
                // out. Once that message is removed, JobReconciler queues the job again if it has not ended.
                if (first.Seq <= consumer.Info.AckFloor.StreamSeq)
                    await streams.Queue.RemoveAsync(first, token);
            }

            return null;
        },
        cancel);

    public async IAsyncEnumerable<string> ArrivalsAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        await broker.Connected.WaitAsync(cancel);
        await foreach (var notice in broker.Connection.SubscribeAsync<byte[]>(Arrivals("*"), cancellationToken: cancel))
            yield return notice.Subject.Split('.')[^1];
    }

    /// <summary>The line's tracks that have jobs, each with its oldest message, in the order to ask them.</summary>
    private async Task<IEnumerable<Track>> TracksAsync(BrokerStream queue, string line, CancellationToken cancel)
    {
        var tracks = (await Task.WhenAll(OpenAsync(line), OpenAsync(line + SecondTrack))).OfType<Track>().ToArray();
        if (tracks.Length == 2)
            Array.Sort(keys: await Task.WhenAll(tracks.Select(NextUndeliveredAsync)), items: tracks);
        return tracks;

        async Task<Track?> OpenAsync(string name) => await queue.NextAsync(Filter(name), after: 0, cancel) is { } first
            ? new(await ConsumerAsync(queue.Name, name, cancel), first)
            : null;

        // The track whose next job is older goes first. A track with no undelivered job gives 0 and goes before that,
        // since all it can hand out is a job that has lost its worker.
        async Task<ulong> NextUndeliveredAsync(Track track) => (await queue.NextAsync(
            Filter(track.Consumer.Info.Name), track.Consumer.Info.Delivered.StreamSeq, cancel))?.Seq ?? 0;
    }

    private async Task<INatsJSConsumer> ConsumerAsync(string stream, string track, CancellationToken cancel)
    {
        var config = new ConsumerConfig(track)
        {
            FilterSubject = Filter(track),
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            AckWait = ackWait,
            MaxAckPending = -1,
            // The heartbeats of a running job count as activity.
            InactiveThreshold = TimeSpan.FromMinutes(10),
        };
        try
        {
            var found = await broker.JetStream.GetConsumerAsync(stream, track, cancel);
            if (found.Info.Config.AckWait == ackWait)
                return found;
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.ConsumerNotFound))
        {
            await RemoveSharedConsumerAsync(stream, cancel);
        }

        return await broker.JetStream.CreateOrUpdateConsumerAsync(stream, config, cancel);
    }

    /// <summary>A work queue's consumers may not overlap, so the shared one must go. Its messages stay.</summary>
    private async Task RemoveSharedConsumerAsync(string stream, CancellationToken cancel)
    {
        if (await broker.JetStream.ListConsumerNamesAsync(stream, cancel).ContainsAsync(SharedConsumer, null, cancel))
            await broker.JetStream.DeleteConsumerAsync(stream, SharedConsumer, cancel);
    }

    private string Arrivals(string line) => $"{broker.Settings.Prefix}.changed.{line}";

    private string Filter(string track) => $"{prefix}{track}.>";

    private string Subject(QueueEntry entry)
    {
        var key = entry.NeedsVersion2 ? entry.Key.Insert(entry.Line.Length, SecondTrack) : entry.Key;
        return entry.Room > 0 ? $"{prefix}{key}.{entry.Room}" : prefix + key;
    }

    /// <summary>The job that a subject stands for, or nothing if the subject is not a job's.</summary>
    private IEnumerable<QueueEntry> EntryOf(string subject)
    {
        var match = EntrySubject().Match(subject[prefix.Length..]);
        if (match is { Success: true, Groups: [_, var line, var second, var id, var room] })
        {
            var bytes = room.Success ? long.Parse(room.Value, CultureInfo.InvariantCulture) : 0;
            yield return new($"{line}.{id}", bytes, NeedsVersion2: second.Success);
        }
    }

    [GeneratedRegex(@"^([0-9a-f]{32})(" + SecondTrack + @")?\.([0-9a-f]{16})(?:\.([0-9]{1,18}))?$")]
    private static partial Regex EntrySubject();

    private sealed record Track(INatsJSConsumer Consumer, StoredMessage First);
}
