using System.Buffers;

namespace Mmrcps.Server.Admission;

internal static class Body
{
    /// <summary>Reads to the end, asking <paramref name="reserve"/> for room before it keeps more than expected.</summary>
    public static async Task<ArraySegment<byte>> ReadAsync(
        Stream source, long? expected, Action<long> reserve, CancellationToken cancellation)
    {
        using var body = new MemoryStream((int)(expected ?? 0));
        using var chunk = MemoryPool<byte>.Shared.Rent(Intake.Large);
        while (await source.ReadAsync(chunk.Memory, cancellation) is > 0 and var count)
        {
            if (body.Length + count > (expected ?? 0))
            {
                reserve(body.Length + count);
            }

            body.Write(chunk.Memory.Span[..count]);
        }

        return new(body.GetBuffer(), 0, (int)body.Length);
    }
}
