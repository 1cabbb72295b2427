using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Pipelines;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;
using Mmrcps.Server.Calls;

namespace Mmrcps.Server.Admission;

/// <summary>The one message of a gRPC request: a flag for compression, a length, and the bytes.</summary>
internal static class GrpcBody
{
    private const int HeaderLength = 5;

    /// <summary>Reads the length and leaves it in place. Null if the message is compressed.</summary>
    public static async ValueTask<long?> PeekLengthAsync(HttpRequest request)
    {
        while (true)
        {
            var read = await request.BodyReader.ReadAsync();
            var header = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, HeaderLength));
            var isWhole = header.Length == HeaderLength;
            var length = isWhole ? LengthIn(header) : null;
            request.BodyReader.AdvanceTo(header.Start, header.End);
            if (isWhole || read.IsCompleted)
            {
                return isWhole ? length : throw Malformed();
            }
        }
    }

    /// <summary>Reads the message, and unpacks it if it has no <paramref name="length"/>.</summary>
    public static async Task<ArraySegment<byte>> ReadAsync(
        HttpRequest request, long? length, Action<long> reserve, CancellationToken cancellation)
    {
        try
        {
            await request.Body.ReadExactlyAsync(new byte[HeaderLength], cancellation);
            await using var unpacked = length is not null ? null : (string?)request.Headers["grpc-encoding"] switch
            {
                "gzip" => new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
                "deflate" => (Stream)new ZLibStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
                _ => throw Errors.Of(StatusCode.Unimplemented, "Requests may be compressed with gzip or deflate only."),
            };
            var message = await Body.ReadAsync(unpacked ?? request.Body, length, reserve, cancellation);
            return length is null || message.Count == length ? message : throw Malformed();
        }
        catch (InvalidDataException)
        {
            throw Malformed();
        }
    }

    /// <summary>Makes a message that has been read the request's body again, with nothing left to wait for.</summary>
    public static void Replace(HttpRequest request, ArraySegment<byte> message)
    {
        var frame = new byte[HeaderLength + message.Count];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), message.Count);
        message.CopyTo(frame, HeaderLength);
        var reader = PipeReader.Create(new ReadOnlySequence<byte>(frame));
        request.HttpContext.Features.Set<IRequestBodyPipeFeature>(new Received(reader));
    }

    /// <summary>gRPC starts a call's clock when it first sees the call, which is after the intake.</summary>
    public static void ShortenTimeout(HttpRequest request, TimeSpan spent)
    {
        if ((string?)request.Headers.GrpcTimeout is not [.. var digits, var unit]
            || !int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            return;
        }

        var left = count * unit switch { 'H' => 3.6e6, 'M' => 6e4, 'S' => 1e3, 'm' => 1, 'u' => 1e-3, _ => 1e-6 }
            - spent.TotalMilliseconds;
        request.Headers.GrpcTimeout = left >= 1
            ? $"{(int)Math.Min(left, 99_999_999)}m"
            : throw Errors.Of(StatusCode.DeadlineExceeded, "The call's deadline passed.");
    }

    private static long? LengthIn(ReadOnlySequence<byte> header)
    {
        Span<byte> bytes = stackalloc byte[HeaderLength];
        header.CopyTo(bytes);
        return bytes[0] == 0 ? BinaryPrimitives.ReadUInt32BigEndian(bytes[1..]) : null;
    }

    private static RpcException Malformed() =>
        Errors.Of(StatusCode.InvalidArgument, "The request does not hold exactly one whole gRPC message.");

    private sealed record Received(PipeReader Reader) : IRequestBodyPipeFeature;
}
