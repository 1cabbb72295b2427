using Google.Protobuf;
using Grpc.Core;
using Mmrcps.Server.Protocol;
using Mmrcps.Server.Settings;
using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>Sends a stream of events to a caller, and drops a caller who has stopped reading.</summary>
internal sealed class StreamSender(ServerSettings settings, TimeProvider time, ILogger<StreamSender> logger)
{
    private static readonly WriteOptions Buffered = new(WriteFlags.BufferHint);

    /// <summary>Over gRPC, the events of a batch go out together.</summary>
    public async Task SendAsync<T>(
        IAsyncEnumerable<List<T>> batches, IServerStreamWriter<T> writer, ServerCallContext call)
        where T : IMessage
    {
        // Transcoding takes no write options.
        var canBuffer = ErrorResponse.IsGrpc(call.GetHttpContext().Request);
        await foreach (var batch in batches.WithCancellation(call.CancellationToken))
        {
            foreach (var (index, message) in batch.Index())
            {
                if (canBuffer)
                {
                    writer.WriteOptions = index < batch.Count - 1 ? Buffered : null;
                }

                var write = writer.WriteAsync(message);
                await (write.IsCompleted ? write : WatchAsync(write, batch.Sum(sent => sent.CalculateSize()), call));
            }
        }

        call.CancellationToken.ThrowIfCancellationRequested();
    }

    private async Task WatchAsync(Task write, long bytes, ServerCallContext call)
    {
        try
        {
            await write.WaitAsync(settings.TransferTimeout(bytes), time, call.CancellationToken);
        }
        catch (TimeoutException)
        {
            logger.ReaderDropped(call.Method, settings.StallSeconds);
            call.GetHttpContext().Abort();
            throw RpcErrors.Of(ErrorReason.ReaderStalled, "The caller stopped reading.");
        }
    }
}
