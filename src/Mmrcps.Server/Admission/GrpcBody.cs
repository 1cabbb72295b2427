using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.IO.Pipelines;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;
using Mmrcps.Server.Calls;

namespace Mmrcps.Server.Admission;

/// <summary>The one message of a gRPC request: a flag for compression, a length, and the bytes.</summary>
internal static class GrpcBody
{
    private const int HeaderLength = 5;

    private static readonly ReadOnlySequence<byte> EmptyMessage = new(new byte[HeaderLength]);

    /// <summary>Null if the message is compressed, and so of a length that is not yet known.</summary>
    public static async ValueTask<long?> ReadLengthAsync(HttpRequest request)
    {
        var header = await Body.ReadAsync(request.Body, HeaderLength, static _ => { }, CancellationToken.None);
        return header[0] == 0 ? BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(1)) : null;
    }

    public static Stream Unpack(HttpRequest request)
    {
        Stream unpacked = (string?)request.Headers.GrpcEncoding switch
        {
            "gzip" => new GZipStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
            "deflate" => new ZLibStream(request.Body, CompressionMode.Decompress, leaveOpen: true),
            _ => throw Errors.Of(StatusCode.Unimplemented, "Requests may be compressed with gzip or deflate only."),
        };
        request.HttpContext.Response.RegisterForDispose(unpacked);
        return unpacked;
    }

    /// <summary>Parses the message, and leaves an empty one in its place.</summary>
    public static IMessage Parse(HttpRequest request, ReadOnlySpan<byte> body, MessageDescriptor type)
    {
        request.HttpContext.Features.Set<IRequestBodyPipeFeature>(new Replacement(PipeReader.Create(EmptyMessage)));
        try
        {
            return type.Parser.ParseFrom(body);
        }
        catch (InvalidProtocolBufferException)
        {
            throw Errors.NotA(type);
        }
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

    private sealed record Replacement(PipeReader Reader) : IRequestBodyPipeFeature;
}
