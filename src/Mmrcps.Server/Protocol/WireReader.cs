using System.Runtime.CompilerServices;
using Google.Protobuf;

using WireType = Google.Protobuf.WireFormat.WireType;

namespace Mmrcps.Server.Protocol;

/// <summary>Steps through the fields of an encoded message, without parsing or copying them.</summary>
internal ref struct WireReader(ReadOnlySpan<byte> message)
{
    private ReadOnlySpan<byte> rest = message;

    public int Number { get; private set; }

    public WireType Type { get; private set; }

    /// <summary>The value of a varint.</summary>
    public ulong Value { get; private set; }

    /// <summary>The bytes of any other field.</summary>
    public ReadOnlySpan<byte> Content { get; private set; }

    /// <exception cref="InvalidDataException">The bytes are not a message.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (rest.IsEmpty)
            return false;

        var tag = (uint)Varint(ref rest);
        (Number, Type) = (WireFormat.GetTagFieldNumber(tag), WireFormat.GetTagWireType(tag));
        Value = Type is WireType.Varint or WireType.LengthDelimited ? Varint(ref rest) : 0;
        var length = Type switch
        {
            WireType.Varint => 0ul,
            WireType.Fixed64 => 8ul,
            WireType.Fixed32 => 4ul,
            WireType.LengthDelimited => Value,
            _ => ulong.MaxValue,
        };
        if (Number == 0 || length > (ulong)rest.Length)
            throw new InvalidDataException();

        Content = rest[..(int)length];
        rest = rest[(int)length..];
        return true;
    }

    /// <summary>Takes one varint off the front of the bytes.</summary>
    /// <exception cref="InvalidDataException">It has no end.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Varint(ref ReadOnlySpan<byte> bytes)
    {
        // Every request is stepped through, and nearly every varint in it is one byte.
        var (value, length) = bytes is [< 128 and var small, ..] ? (small, 1) : LongVarint(bytes);
        bytes = bytes[length..];
        return value;
    }

    private static (ulong Value, int Length) LongVarint(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            value |= (bytes[i] & 127ul) << (7 * i);
            if (bytes[i] < 128)
                return (value, i + 1);
        }

        throw new InvalidDataException();
    }
}
