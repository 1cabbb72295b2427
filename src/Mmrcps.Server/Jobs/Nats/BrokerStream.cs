using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// One stream. Each read asks its leader and needs no consumer, which could be placed on a broker that is down.
/// </summary>
/// <param name="jetStream">The broker.</param>
/// <param name="config">What it is made with.</param>
/// <param name="size">Its limit in bytes, as a multiple of the store's capacity.</param>
internal sealed class BrokerStream(INatsJSContext jetStream, StreamConfig config, double size)
{
    // The broker lists at most this many subjects in one answer.
    private const int SubjectsPerPage = 100_000;

    private INatsJSStream stream = null!;

    public string Name => config.Name!;

    public long BytesFor(long capacity) => (long)Math.Ceiling(capacity * size);

    /// <summary>The capacity that its limit allows the store, or null if it has no limit.</summary>
    public long? CapacityOf(StreamInfo info) => info.Config.MaxBytes > 0 ? (long)(info.Config.MaxBytes / size) : null;

    /// <summary>
    /// The stream's state, or null if it does not exist. Call this before reading any of its messages.
    /// </summary>
    public async Task<StreamInfo?> OpenAsync(CancellationToken cancel)
    {
        try
        {
            return await InfoAsync(cancel);
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.StreamNotFound))
        {
            return null;
        }
    }

    public async Task<StreamInfo> InfoAsync(CancellationToken cancel) =>
        (stream = await jetStream.GetStreamAsync(Name, null, cancel)).Info;

    /// <summary>
    /// Creates the stream with this limit, or changes its limit and leaves an operator's other settings alone.
    /// </summary>
    public async Task SetLimitAsync(long bytes, CancellationToken cancel)
    {
        if (await OpenAsync(cancel) is { Config: var present })
        {
            (present.MaxMsgs, present.MaxMsgsPerSubject) = (config.MaxMsgs, config.MaxMsgsPerSubject);
            await jetStream.UpdateStreamAsync(present with { MaxBytes = bytes }, cancel);
            return;
        }

        try
        {
            stream = await jetStream.CreateStreamAsync(config with { MaxBytes = bytes }, cancel);
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.StreamNameInUse))
        {
            // Another replica was first.
            await OpenAsync(cancel);
        }
    }

    public async Task DeleteAsync(CancellationToken cancel)
    {
        try
        {
            await jetStream.DeleteStreamAsync(Name, cancel);
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.StreamNotFound))
        {
            // It is gone already.
        }
    }

    public async Task<List<string>> SubjectsAsync(string filter, CancellationToken cancel)
    {
        List<string> subjects = [];
        ICollection<string> page;
        do
        {
            var request = new StreamInfoRequest { SubjectsFilter = filter, Offset = subjects.Count };
            page = (await jetStream.GetStreamAsync(Name, request, cancel)).Info.State.Subjects?.Keys ?? [];
            subjects.AddRange(page);
        }
        while (page.Count == SubjectsPerPage);
        return subjects;
    }

    public Task<StoredMessage?> LastAsync(string subject, CancellationToken cancel) =>
        FindAsync(new() { LastBySubj = subject }, cancel);

    public Task<StoredMessage?> NextAsync(string filter, ulong after, CancellationToken cancel) =>
        FindAsync(new() { Seq = after + 1, NextBySubj = filter }, cancel);

    /// <summary>Not for the queue: on nats-server 2.9 a purge can move consumers past other messages.</summary>
    public async Task PurgeAsync(StreamPurgeRequest request, CancellationToken cancel) =>
        await stream.PurgeAsync(request, cancel);

    /// <summary>
    /// Removes a message. It must have just been read, because a broker that loses its data reuses sequence numbers.
    /// </summary>
    public async Task RemoveAsync(StoredMessage message, CancellationToken cancel)
    {
        try
        {
            await stream.DeleteMessageAsync(new() { Seq = message.Seq, NoErase = true }, cancel);
        }
        catch (NatsJSApiException failure)
            when (failure.Is(BrokerErrors.SequenceNotFound) || failure.Is(BrokerErrors.DeleteFailed))
        {
            if (await FindAsync(new() { Seq = message.Seq }, cancel) is not null)
                throw;
        }
    }

    private async Task<StoredMessage?> FindAsync(StreamMsgGetRequest request, CancellationToken cancel)
    {
        try
        {
            return (await stream.GetAsync(request, cancel)).Message;
        }
        catch (NatsJSApiException failure) when (failure.Is(BrokerErrors.NoMessageFound))
        {
            return null;
        }
    }
}
