using Mmrcps.Server.Jobs.Storage;
using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>JetStream's work queue. A message holds a job's key, and stays until the job ends.</summary>
internal sealed class NatsJobQueue(Broker broker) : IJobQueue
{
    private const int StoreRefused = 10077;

    private static readonly NatsJSNextOpts Pull = new() { Expires = TimeSpan.FromSeconds(2) };

    public Task<long> CountAsync(CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            await streams.Queue.RefreshAsync(token);
            return streams.Queue.Info.State.Messages;
        },
        cancel);

    public Task<bool> TryAddAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync(
        async (_, token) =>
        {
            var once = new NatsJSPubOpts { MsgId = record.Folder };
            var ack = await broker.JetStream.PublishAsync(
                Subject(record), record.Key, opts: once, cancellationToken: token);
            return ack.Error switch
            {
                null => true,
                { ErrCode: StoreRefused } => false,
                var error => throw new NatsJSApiException(error),
            };
        },
        cancel);

    public Task RemoveAsync(JobRecord record, CancellationToken cancel) => broker.CallAsync(
        async (streams, token) =>
        {
            if (await streams.Queue.FindAsync(new() { LastBySubj = Subject(record) }, token) is { } message)
                await streams.Queue.RemoveAsync(message.Seq, token);
        },
        cancel);

    public async Task<IDelivery> TakeAsync(CancellationToken cancel)
    {
        while (true)
        {
            var message = await broker.CallAsync(
                (streams, token) =>
                    streams.Workers.NextAsync<string>(opts: Pull, cancellationToken: token).AsTask(), cancel);
            if (message is not null)
                return new Delivery(broker, message);
        }
    }

    private string Subject(JobRecord record) => $"{broker.Settings.Prefix}.queue.{record.Key}";

    private sealed class Delivery : IDelivery
    {
        private static readonly AckOpts Confirmed = new() { DoubleAck = true };

        private readonly Broker broker;
        private readonly INatsJSMsg<string> message;
        private readonly PeriodicTimer heartbeat;

        public Delivery(Broker broker, INatsJSMsg<string> message)
        {
            (this.broker, this.message) = (broker, message);
            heartbeat = new PeriodicTimer(TimeSpan.FromSeconds(broker.Settings.AckWaitSeconds) / 5);
            _ = KeepAsync();
        }

        public string Key => message.Data!;

        public Task CompleteAsync(CancellationToken cancel) =>
            broker.CallAsync((_, token) => message.AckAsync(Confirmed, token).AsTask(), cancel);

        public Task ReturnAsync(CancellationToken cancel) =>
            broker.CallAsync((_, token) => message.NakAsync(Confirmed, token).AsTask(), cancel);

        public void Dispose() => heartbeat.Dispose();

        /// <summary>Tells the broker that the work goes on. A beat that fails is made up for by the next.</summary>
        private async Task KeepAsync()
        {
            while (await heartbeat.WaitForNextTickAsync())
                await message.AckProgressAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
