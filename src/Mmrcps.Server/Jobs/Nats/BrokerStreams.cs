using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// What the jobs need on the broker: two key-value buckets, and a work queue with one shared consumer.
/// </summary>
internal sealed record BrokerStreams(Bucket Records, Bucket Parts, INatsJSStream Queue, INatsJSConsumer Workers)
{
    private const int NameInUse = 10058;

    /// <summary>Makes whatever is missing. Every replica does, and it does not matter which is first.</summary>
    public static async Task<BrokerStreams> EnsureAsync(
        INatsJSContext jetStream, NatsSettings nats, JobSettings jobs, CancellationToken cancel)
    {
        var records = await EnsureBucketAsync($"{nats.Prefix}-jobs");
        var parts = await EnsureBucketAsync($"{nats.Prefix}-parts");

        var config = new StreamConfig($"{nats.Prefix}-queue", [$"{nats.Prefix}.queue.>"])
        {
            Retention = StreamConfigRetention.Workqueue,
            Discard = StreamConfigDiscard.New,
            MaxMsgs = jobs.MaxBacklog,
            // Each job has its own subject, so a submit that is retried after the duplicate window still queues once.
            MaxMsgsPerSubject = 1,
            DuplicateWindow = TimeSpan.FromMinutes(2),
            NumReplicas = nats.Copies,
        };
        var queue = await CreateOrGetAsync(
            jetStream.CreateStreamAsync(config, cancel), () => jetStream.GetStreamAsync(config.Name!, null, cancel));

        // The limit is only ever raised, because the broker would drop accepted jobs to meet a lower one.
        if (queue.Info.Config.MaxMsgs < jobs.MaxBacklog)
            await queue.UpdateAsync(queue.Info.Config with { MaxMsgs = jobs.MaxBacklog }, cancel);

        var workers = await queue.CreateOrUpdateConsumerAsync(
            new ConsumerConfig("workers")
            {
                AckPolicy = ConsumerConfigAckPolicy.Explicit,
                AckWait = TimeSpan.FromSeconds(nats.AckWaitSeconds),
                MaxAckPending = -1,
            },
            cancel);
        return new BrokerStreams(records, parts, queue, workers);

        async Task<Bucket> EnsureBucketAsync(string name)
        {
            var buckets = new NatsKVContext(jetStream);
            var store = await CreateOrGetAsync(
                buckets.CreateStoreAsync(new NatsKVConfig(name) { NumberOfReplicas = nats.Copies }, cancel),
                () => buckets.GetStoreAsync(name, cancel));
            return new Bucket(store, await jetStream.GetStreamAsync($"KV_{name}", null, cancel));
        }
    }

    private static async Task<T> CreateOrGetAsync<T>(ValueTask<T> create, Func<ValueTask<T>> get)
    {
        try
        {
            return await create;
        }
        catch (NatsJSApiException failure) when (failure.Error.ErrCode == NameInUse)
        {
            return await get();
        }
    }
}
