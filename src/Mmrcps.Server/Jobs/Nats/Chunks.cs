using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>
/// Spreads a value of any size over the keys <c>name.0</c>, <c>name.1</c> and so on, after its length and its SHA-256.
/// JetStream's object store is not used, because it files chunks under a random name until the last is written, and a
/// writer that is killed leaves chunks that nothing can find. These chunks are always removed with their job.
/// </summary>
internal static class Chunks
{
    // Well under the 1 MB that a broker allows by default.
    private const int ChunkBytes = 256 << 10;
    private const int HeaderBytes = sizeof(int) + SHA256.HashSizeInBytes;

    public static async Task WriteAsync(Bucket bucket, string name, byte[] content, CancellationToken cancel)
    {
        var whole = new byte[HeaderBytes + content.Length];
        BinaryPrimitives.WriteInt32BigEndian(whole, content.Length);
        SHA256.HashData(content, whole.AsSpan(sizeof(int)));
        content.CopyTo(whole, HeaderBytes);

        for (var (index, offset) = (0, 0); offset < whole.Length; index++, offset += ChunkBytes)
        {
            ReadOnlyMemory<byte> chunk = whole.AsMemory(offset, Math.Min(ChunkBytes, whole.Length - offset));
            await bucket.Store.PutAsync($"{name}.{index}", chunk, cancellationToken: cancel);
        }
    }

    /// <summary>Returns null unless all the chunks are there and belong together.</summary>
    public static async Task<byte[]?> ReadAsync(Bucket bucket, string name, CancellationToken cancel)
    {
        if (await bucket.ReadAsync($"{name}.0", cancel) is not { Data: var first })
            return null;

        var length = BinaryPrimitives.ReadInt32BigEndian(first.Span);
        using var chunks = new MemoryStream(length);
        chunks.Write(first.Span[HeaderBytes..]);
        for (var index = 1; chunks.Length < length; index++)
        {
            if (await bucket.ReadAsync($"{name}.{index}", cancel) is not { } next)
                return null;
            chunks.Write(next.Data.Span);
        }

        var content = chunks.ToArray();
        return first.Span[sizeof(int)..HeaderBytes].SequenceEqual(SHA256.HashData(content)) ? content : null;
    }
}
