using Mmrcps.Server.Settings;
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

        // Each job has its own subject, so a submit that is retried after the duplicate window still queues once.
        var queue = await EnsureStreamAsync(new($"{nats.Prefix}-queue", [$"{nats.Prefix}.queue.>"])
        {
            Retention = StreamConfigRetention.Workqueue,
            MaxMsgs = jobs.MaxBacklog,
            DuplicateWindow = TimeSpan.FromMinutes(2),
        });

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

        // The library's own way to make a bucket forbids the removal of single messages.
        async Task<Bucket> EnsureBucketAsync(string name)
        {
            var stream = await EnsureStreamAsync(new($"KV_{name}", [$"$KV.{name}.>"]) { AllowRollupHdrs = true });
            return new Bucket(await new NatsKVContext(jetStream).GetStoreAsync(name, cancel), stream);
        }

        async Task<INatsJSStream> EnsureStreamAsync(StreamConfig config)
        {
            try
            {
                return await jetStream.CreateStreamAsync(
                    config with { MaxMsgsPerSubject = 1, Discard = StreamConfigDiscard.New, NumReplicas = nats.Copies },
                    cancel);
            }
            catch (NatsJSApiException failure) when (failure.Error.ErrCode == NameInUse)
            {
                return await jetStream.GetStreamAsync(config.Name!, null, cancel);
            }
        }
    }
}
