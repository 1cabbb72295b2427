using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mmrcps.Server.Jobs.Storage;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// JetStream's work queue, with a consumer for each line. A message holds a job's key, and stays until the job ends.
/// Its subject holds the key and the job's room, so one list of subjects describes the whole backlog.
/// </summary>
internal sealed partial class NatsJobQueue(Broker broker) : IJobQueue
{
    /// <summary>The first release had this one consumer for every line.</summary>
    private const string SharedConsumer = "workers";

    private readonly string prefix = $"{broker.Settings.Prefix}.queue.";
    private readonly TimeSpan ackWait = TimeSpan.FromSeconds(broker.Settings.AckWaitSeconds);

    public Task<IReadOnlyCollection<QueueEntry>> ListAsync(CancellationToken cancel) =>
        broker.CallAsync<IReadOnlyCollection<QueueEntry>>(
            async (streams, token) => [.. (await streams.Queue.SubjectsAsync($"{prefix}>", token)).SelectMany(EntryOf)],
            cancel);

    /// <summary>A message id would not do: a cluster remembers the id of a message that it then refuses.</summary>
    public Task<bool> AddAsync(QueueEntry entry, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            var ifAbsent = new NatsHeaders { ["Nats-Expected-Last-Subject-Sequence"] = "0" };
            var ack = await broker.JetStream.PublishAsync(
                Subject(entry), entry.Key, headers: ifAbsent, cancellationToken: token);
            if (ack.Error is { } error)
            {
                var failure = new NatsJSApiException(error);
                return failure.Is(BrokerErrors.WrongLastSequence) ? false : throw failure;
            }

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
            var consumer = await ConsumerAsync(streams.Queue.Name, line, token);
            var one = new NatsJSFetchOpts { MaxMsgs = 1 };
            await foreach (var message in consumer.FetchNoWaitAsync<string>(one, cancellationToken: token))
                return new NatsDelivery(broker, message, Arrivals(line));

            // After a crash, the stream can keep a message that its consumer counts as done. It would never be handed
            // out. Without it, the job is queued again if it has not ended.
            if (await streams.Queue.NextAsync($"{prefix}{line}.>", after: 0, token) is { } first
                && first.Seq <= consumer.Info.AckFloor.StreamSeq)
            {
                await streams.Queue.RemoveAsync(first, token);
            }

            return null;
        },
        cancel);

    public async IAsyncEnumerable<string> ArrivalsAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        await broker.Connected.WaitAsync(cancel);
        await foreach (var word in broker.Connection.SubscribeAsync<byte[]>(Arrivals("*"), cancellationToken: cancel))
            yield return word.Subject.Split('.')[^1];
    }

    private async Task<INatsJSConsumer> ConsumerAsync(string stream, string line, CancellationToken cancel)
    {
        var config = new ConsumerConfig(line)
        {
            FilterSubject = $"{prefix}{line}.>",
            AckPolicy = ConsumerConfigAckPolicy.Explicit,
            AckWait = ackWait,
            MaxAckPending = -1,
            // The heartbeats of a running job count as activity.
            InactiveThreshold = TimeSpan.FromMinutes(10),
        };
        try
        {
            if (await broker.JetStream.GetConsumerAsync(stream, line, cancel) is var found
                && found.Info.Config.AckWait == ackWait)
            {
                return found;
            }
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.ConsumerNotFound))
        {
            await RemoveSharedConsumerAsync(stream, cancel);
        }

        return await broker.JetStream.CreateOrUpdateConsumerAsync(stream, config, cancel);
    }

    /// <summary>A work queue's consumers may not overlap. The messages stay.</summary>
    private async Task RemoveSharedConsumerAsync(string stream, CancellationToken cancel)
    {
        if (await broker.JetStream.ListConsumerNamesAsync(stream, cancel).ContainsAsync(SharedConsumer, null, cancel))
            await broker.JetStream.DeleteConsumerAsync(stream, SharedConsumer, cancel);
    }

    private string Arrivals(string line) => $"{broker.Settings.Prefix}.changed.{line}";

    private string Subject(QueueEntry entry) =>
        entry.Room > 0 ? $"{prefix}{entry.Key}.{entry.Room}" : prefix + entry.Key;

    /// <summary>Anything else that was published here is no job.</summary>
    private IEnumerable<QueueEntry> EntryOf(string subject) =>
        EntrySubject().Match(subject[prefix.Length..]) is { Success: true, Groups: [_, var key, var room] }
            ? [new(key.Value, room.Success ? long.Parse(room.Value, CultureInfo.InvariantCulture) : 0)]
            : [];

    [GeneratedRegex(@"^([0-9a-f]{32}\.[0-9a-f]{16})(?:\.([0-9]{1,18}))?$")]
    private static partial Regex EntrySubject();
}
