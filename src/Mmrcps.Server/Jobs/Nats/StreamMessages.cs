using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>Single messages of a stream, where one that is not there is no error.</summary>
internal static class StreamMessages
{
    private const int NoMessageFound = 10037;
    private const int SequenceNotFound = 10043;
    private const int DeleteFailed = 10057;

    public static async Task<StoredMessage?> FindAsync(
        this INatsJSStream stream, StreamMsgGetRequest request, CancellationToken cancel)
    {
        try
        {
            return (await stream.GetAsync(request, cancel)).Message;
        }
        catch (NatsJSApiException failure) when (failure.Error.ErrCode == NoMessageFound)
        {
            return null;
        }
    }

    /// <summary>Not a purge by subject, which on nats-server 2.9 can move consumers past other messages.</summary>
    public static async Task RemoveAsync(this INatsJSStream stream, ulong sequence, CancellationToken cancel)
    {
        try
        {
            await stream.DeleteMessageAsync(new() { Seq = sequence, NoErase = true }, cancel);
        }
        catch (NatsJSApiException failure) when (failure.Error.ErrCode is SequenceNotFound or DeleteFailed)
        {
            if (await stream.FindAsync(new() { Seq = sequence }, cancel) is not null)
                throw;
        }
    }
}
