using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;

namespace Mmrcps.Server.Calls;

/// <summary>Sends a stream of events to a caller, and drops a caller who has stopped reading.</summary>
internal sealed class StreamSender(ServerSettings settings, TimeProvider time, ILogger<StreamSender> logger)
{
    private const int LargestBatch = 32 * 1024;

    private static readonly WriteOptions Buffered = new(WriteFlags.BufferHint);

    public async Task SendAsync<T>(IAsyncEnumerable<T> events, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : IMessage
    {
        var http = call.GetHttpContext();
        var body = http.Response.BodyWriter;
        // Events that are ready together go out together. JSON transcoding cannot hold a message back.
        var batches = Refusal.IsGrpc(http.Request);
        if (batches)
        {
            writer.WriteOptions = Buffered;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.CancellationToken);
        await using var reader = events.GetAsyncEnumerator(stop.Token);
        while (await NextAsync())
        {
            if (writer.WriteAsync(reader.Current) is { IsCompletedSuccessfully: false } write)
            {
                await WatchAsync(write, reader.Current.CalculateSize(), call);
            }

            if (batches && body.UnflushedBytes > LargestBatch)
            {
                await FlushAsync();
            }
        }

        call.CancellationToken.ThrowIfCancellationRequested();

        async ValueTask<bool> NextAsync()
        {
            var next = reader.MoveNextAsync();
            if (next.IsCompleted || !batches || body.UnflushedBytes == 0)
            {
                return await next;
            }

            var pending = next.AsTask();
            try
            {
                await FlushAsync();
            }
            catch
            {
                // An enumerator cannot be disposed in the middle of a step.
                await stop.CancelAsync();
                await ((Task)pending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }

            return await pending;
        }

        Task FlushAsync()
        {
            var bytes = body.UnflushedBytes;
            return WatchAsync(body.FlushAsync(CancellationToken.None).AsTask(), bytes, call);
        }
    }

    private async Task WatchAsync(Task write, long bytes, ServerCallContext call)
    {
        try
        {
            await write.WaitAsync(settings.PatienceFor(bytes), time, call.CancellationToken);
        }
        catch (TimeoutException)
        {
            logger.ReaderDropped(call.Method, settings.StallSeconds);
            call.GetHttpContext().Abort();
            throw Errors.Of(StatusCode.Aborted, "The caller stopped reading.");
        }
    }
}
