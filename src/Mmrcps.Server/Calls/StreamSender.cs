using System.Buffers;
using System.Buffers.Binary;
using System.IO.Pipelines;
using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Server.Hosting;
using Mmrcps.Server.Observing;

namespace Mmrcps.Server.Calls;

/// <summary>Sends a stream of encoded events to a caller, and drops a caller who has stopped reading.</summary>
internal sealed class StreamSender(ServerSettings settings, TimeProvider time, ILogger<StreamSender> logger)
{
    private const int LargestBatch = 32 * 1024;

    public Task SendAsync<T>(IAsyncEnumerable<byte[]> events, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : IMessage, new() => Refusal.IsGrpc(call.GetHttpContext().Request)
        ? SendFramesAsync(events, call)
        : SendJsonAsync(events, writer, call);

    /// <summary>A gRPC message: a zero for no compression, the length, and the bytes.</summary>
    private static void WriteFrame(PipeWriter body, byte[] message)
    {
        Span<byte> header = [0, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header[1..], message.Length);
        body.Write(header);
        body.Write(message);
    }

    private async Task SendJsonAsync<T>(
        IAsyncEnumerable<byte[]> events, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : IMessage, new()
    {
        await foreach (var encoded in events.WithCancellation(call.CancellationToken))
        {
            var message = new T();
            message.MergeFrom(encoded);
            await WatchAsync(writer.WriteAsync(message), encoded.Length, call);
        }

        call.CancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>gRPC's writer takes only parsed messages. Events that are ready together go out together.</summary>
    private async Task SendFramesAsync(IAsyncEnumerable<byte[]> events, ServerCallContext call)
    {
        var response = call.GetHttpContext().Response;
        var body = response.BodyWriter;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.CancellationToken);
        await using var reader = events.GetAsyncEnumerator(stop.Token);
        while (await NextAsync())
        {
            call.CancellationToken.ThrowIfCancellationRequested();
            if (!response.HasStarted)
            {
                await response.StartAsync(call.CancellationToken);
            }

            WriteFrame(body, reader.Current);
            if (body.UnflushedBytes > LargestBatch)
            {
                await FlushAsync();
            }
        }

        call.CancellationToken.ThrowIfCancellationRequested();

        async ValueTask<bool> NextAsync()
        {
            var next = reader.MoveNextAsync();
            if (next.IsCompleted || body.UnflushedBytes == 0)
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
