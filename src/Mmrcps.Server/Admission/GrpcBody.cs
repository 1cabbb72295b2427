using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>The one message of a gRPC request: a flag for compression, a length, and the bytes.</summary>
internal static class GrpcBody
{
    private const int HeaderLength = 5;
    private const string UnknownStatus = "2";

    // The grpc-timeout header has at most eight digits.
    private const int MaxTimeoutValue = 99_999_999;

    /// <summary>Reads the header, and as much of the message as has arrived with it.</summary>
    public static async ValueTask<byte[]> ReadStartAsync(HttpRequest request)
    {
        var buffer = (await request.BodyReader.ReadAtLeastAsync(HeaderLength)).Buffer;
        var start = buffer.ToArray();
        request.BodyReader.AdvanceTo(buffer.End);
        return start.Length >= HeaderLength ? start : throw RequestBody.Damaged();
    }

    public static long Length(byte[] start) => BinaryPrimitives.ReadUInt32BigEndian(start.AsSpan(1));

    /// <summary>Reads the message, and unpacks it if it is compressed. Its array has room for its header.</summary>
    public static async ValueTask<ArraySegment<byte>> ReadAsync(
        HttpRequest request, byte[] start, Action<long> reserve, CancellationToken cancellation)
    {
        var length = (int)Length(start);
        var frame = await RequestBody.ReadAsync(request, start, HeaderLength + length, cancellation);
        var isCompressed = frame[0] != 0;
        if (!isCompressed)
        {
            return new(frame, HeaderLength, length);
        }

        await using var unpacked = Unpack(new(frame, HeaderLength, length), request.Headers.GrpcEncoding);
        return await RequestBody.ReadToEndAsync(unpacked, HeaderLength, reserve, cancellation);
    }

    /// <summary>Makes a message from <see cref="ReadAsync"/> the request's body again, for gRPC to read.</summary>
    public static void Restore(HttpRequest request, ArraySegment<byte> message)
    {
        var frame = message.Array.AsMemory(0, HeaderLength + message.Count);
        BinaryPrimitives.WriteInt32BigEndian(frame.Span[1..], message.Count);
        RequestBody.Replace(request, frame);
    }

    /// <summary>gRPC answers UNKNOWN to a message that it cannot parse. No handler of ours ever does.</summary>
    public static bool WasUnreadable(HttpResponse response) =>
        !response.HasStarted && response.Headers.GrpcStatus == UnknownStatus;

    /// <summary>
    /// Takes the time spent in admission off the call's timeout, because gRPC starts its clock only afterwards.
    /// </summary>
    public static void ShortenTimeout(HttpRequest request, TimeSpan spent)
    {
        if ((string?)request.Headers.GrpcTimeout is not [.. var digits, var unit]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            return;
        }

        var unitMilliseconds = unit switch { 'H' => 3.6e6, 'M' => 6e4, 'S' => 1e3, 'm' => 1, 'u' => 1e-3, _ => 1e-6 };
        var milliseconds = count * unitMilliseconds - spent.TotalMilliseconds;
        request.Headers.GrpcTimeout = milliseconds switch
        {
            < 1 => throw RpcErrors.Late(),
            <= MaxTimeoutValue => $"{(int)milliseconds}m",
            _ => $"{(int)Math.Min(milliseconds / 1000, MaxTimeoutValue)}S",
        };
    }

    private static Stream Unpack(MemoryStream packed, string? encoding) => encoding switch
    {
        "gzip" => new GZipStream(packed, CompressionMode.Decompress),
        "deflate" => new ZLibStream(packed, CompressionMode.Decompress),
        _ => throw RpcErrors.Of(
            ErrorReason.UnsupportedCompression, "Requests may be compressed with gzip or deflate only."),
    };
}
