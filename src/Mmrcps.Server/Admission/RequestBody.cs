using System.Buffers;
using System.IO.Pipelines;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Admission;

/// <summary>Reads the bytes of a request.</summary>
internal static class RequestBody
{
    /// <summary>A request of up to this many bytes takes about a millisecond to parse and check.</summary>
    public const int Large = 64 * 1024;

    public static RpcException Damaged() =>
        RpcErrors.Of(ErrorReason.UnreadableRequest, "The request is cut short or damaged.");

    /// <summary>Reads on after <paramref name="bytes"/>, until there are <paramref name="length"/> in all.</summary>
    public static async ValueTask<byte[]> ReadAsync(
        HttpRequest request, byte[] bytes, int length, CancellationToken cancellation)
    {
        var missing = length - bytes.Length;
        if (missing <= 0)
        {
            return bytes;
        }

        // The text form of gRPC-Web is decoded in the pipe, and not in the request's own stream.
        Array.Resize(ref bytes, length);
        var read = await request.BodyReader.AsStream(leaveOpen: true)
            .ReadAtLeastAsync(bytes.AsMemory(^missing), missing, throwOnEndOfStream: false, cancellation);
        return read == missing ? bytes : throw Damaged();
    }

    /// <summary>
    /// Reads a body of unknown length, and reserves memory as it grows. The array has <paramref name="offset"/> spare
    /// bytes at its start.
    /// </summary>
    public static async Task<ArraySegment<byte>> ReadToEndAsync(
        Stream source, int offset, Action<long> reserve, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        using var chunk = MemoryPool<byte>.Shared.Rent(Large);
        body.Write(new byte[offset]);
        try
        {
            while (await source.ReadAsync(chunk.Memory, cancellation) is > 0 and var count)
            {
                reserve(body.Length - offset + count);
                body.Write(chunk.Memory.Span[..count]);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        return new(body.GetBuffer(), offset, (int)body.Length - offset);
    }

    /// <summary>Gives the rest of the pipeline these bytes to read. They are let go once it has read them.</summary>
    public static void Replace(HttpRequest request, ReadOnlyMemory<byte> bytes)
    {
        var reader = PipeReader.Create(new ReadOnlySequence<byte>(bytes));
        request.HttpContext.Features.Set<IRequestBodyPipeFeature>(new BufferedBody(reader));
        request.Body = reader.AsStream();
    }

    private sealed record BufferedBody(PipeReader Reader) : IRequestBodyPipeFeature;
}
