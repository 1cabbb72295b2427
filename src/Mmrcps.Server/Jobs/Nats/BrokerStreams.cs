using Mmrcps.Server.Settings;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>What the jobs need on the broker: two key-value buckets and a work queue.</summary>
internal sealed record BrokerStreams(Bucket Records, Bucket Parts, BrokerStream Queue)
{
    /// <summary>Makes whatever is missing. Every replica does, and it does not matter which is first.</summary>
    public static async Task<BrokerStreams> EnsureAsync(
        INatsJSContext jetStream, NatsSettings nats, JobSettings jobs, bool isFirstUse, CancellationToken cancel)
    {
        // Over an account's limit, nats-server 2.9 replaces a value and then removes the new one. With two revisions
        // kept, a job's record survives that.
        var records = Stream(BucketConfig("jobs") with { MaxMsgsPerSubject = 2 }, size: 0.5);
        var parts = Stream(BucketConfig("parts"), size: 2);
        var queue = Stream(
            Config($"{nats.Prefix}-queue", $"{nats.Prefix}.queue.>") with
            {
                Retention = StreamConfigRetention.Workqueue,
            },
            size: 1.0 / 16);
        // StorageReservation uses this empty stream to ask the broker for room.
        var probe = Stream(Config($"{nats.Prefix}-probe", $"{nats.Prefix}.probe"), size: 1);
        var storage = new StorageReservation([parts, records, queue], probe);
        if (isFirstUse || !await storage.ExistAsync(cancel))
            await storage.GrowAsync(jobs.MaxBytes, cancel);
        return new(await OpenAsync(records), await OpenAsync(parts), queue);

        BrokerStream Stream(StreamConfig config, double size) => new(jetStream, config, size);

        // The library's own way to make a bucket forbids the removal of single messages.
        StreamConfig BucketConfig(string name) =>
            Config($"KV_{nats.Prefix}-{name}", $"$KV.{nats.Prefix}-{name}.>") with { AllowRollupHdrs = true };

        // No count is limited. The broker would drop accepted jobs to meet a limit that was lowered.
        StreamConfig Config(string name, string subjects) => new(name, [subjects])
        {
            MaxMsgs = -1,
            MaxMsgsPerSubject = 1,
            Discard = StreamConfigDiscard.New,
            NumReplicas = nats.Copies,
        };

        async Task<Bucket> OpenAsync(BrokerStream stream) =>
            new(await new NatsKVContext(jetStream).GetStoreAsync(stream.Name["KV_".Length..], cancel), stream);
    }
}
