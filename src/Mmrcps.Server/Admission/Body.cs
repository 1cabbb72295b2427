using System.Buffers;
using Grpc.Core;
using Mmrcps.Server.Calls;

namespace Mmrcps.Server.Admission;

internal static class Body
{
    /// <summary>Reads a known length, or else to the end, reserving room as it goes.</summary>
    public static async ValueTask<ArraySegment<byte>> ReadAsync(
        Stream source, long? length, Action<long> reserve, CancellationToken cancellation)
    {
        try
        {
            if (length is null)
            {
                return await ReadToEndAsync(source, reserve, cancellation);
            }

            var bytes = new byte[length.Value];
            await source.ReadExactlyAsync(bytes, cancellation);
            return bytes;
        }
        catch (Exception error) when (error is EndOfStreamException or InvalidDataException)
        {
            throw Errors.Of(StatusCode.InvalidArgument, "The request is cut short or damaged.");
        }
    }

    private static async Task<ArraySegment<byte>> ReadToEndAsync(
        Stream source, Action<long> reserve, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        using var chunk = MemoryPool<byte>.Shared.Rent(Intake.Large);
        while (await source.ReadAsync(chunk.Memory, cancellation) is > 0 and var count)
        {
            reserve(body.Length + count);
            body.Write(chunk.Memory.Span[..count]);
        }

        return new(body.GetBuffer(), 0, (int)body.Length);
    }
}
