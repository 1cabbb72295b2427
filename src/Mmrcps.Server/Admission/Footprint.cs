using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Planning.Requests;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;
using WireType = Google.Protobuf.WireFormat.WireType;

namespace Mmrcps.Server.Admission;

/// <summary>
/// Estimates the memory that a request will take once parsed. Its size is a poor guide: a usual project grows
/// tenfold, and one of empty modes a hundredfold.
/// </summary>
internal static class Footprint
{
    private const int StringBytes = 32;
    private const int DeepestMessage = 16;

    private static readonly ConcurrentDictionary<MessageDescriptor, int> Shells = [];
    private static readonly FieldDescriptor Activities = Project.Descriptor.Fields[Project.ActivitiesFieldNumber];
    private static readonly FieldDescriptor Modes = Activity.Descriptor.Fields[Activity.ModesFieldNumber];
    private static readonly FieldDescriptor Links = Activity.Descriptor.Fields[Activity.LinksFieldNumber];
    private static readonly FieldDescriptor Predecessors = Activity.Descriptor.Fields[Activity.PredecessorsFieldNumber];

    /// <summary>From the size alone. A large request is measured once it has arrived, so it starts low.</summary>
    public static long Guess(long length) => Math.Max(12 * Math.Min(length, RequestBody.Large), 3 * length);

    public static long OfJson(ReadOnlySpan<byte> json) =>
        json.Length + 150L * json.Count((byte)'{') + 40L * json.Count((byte)':') + 24L * json.Count((byte)',');

    /// <exception cref="InvalidRequestException">The project is past a limit, and not worth parsing.</exception>
    public static long OfWire(ArraySegment<byte> message, MessageDescriptor type)
    {
        try
        {
            var size = new ProjectSize();
            var footprint = 2L * message.Count + Measure(message, type, depth: 0, ref size);
            size.ThrowIfTooLarge();
            return footprint;
        }
        catch (ArgumentOutOfRangeException)
        {
            throw RpcErrors.NotA(type);
        }
    }

    private static long Measure(ReadOnlySpan<byte> bytes, MessageDescriptor type, int depth, ref ProjectSize size)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(depth, DeepestMessage);
        long total = Shells.GetOrAdd(type, Shell);
        while (!bytes.IsEmpty)
        {
            var tag = (uint)Varint(ref bytes);
            var wireType = WireFormat.GetTagWireType(tag);
            var number = wireType is WireType.Varint or WireType.LengthDelimited ? Varint(ref bytes) : 0;
            var length = wireType switch
            {
                WireType.Varint => 0,
                WireType.Fixed64 => 8,
                WireType.Fixed32 => 4,
                WireType.LengthDelimited => (int)number,
                _ => -1,
            };
            var content = bytes[..length];
            bytes = bytes[length..];
            var field = type.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag));
            if (wireType == WireType.LengthDelimited)
            {
                size.Activities += field == Activities ? 1 : 0;
                size.Modes += field == Modes ? 1 : 0;
                size.Links += field == Links || field == Predecessors ? 1 : 0;
            }

            total += field switch
            {
                // The parser keeps what it does not know.
                null => 8 * StringBytes + length,
                _ when wireType != WireType.LengthDelimited => 0,
                { FieldType: FieldType.Message } => Measure(content, field.MessageType, depth + 1, ref size),
                _ => StringBytes + 2L * length,
            };
        }

        return total;
    }

    /// <summary>An empty message, with its empty lists and maps, and its place in its parent's.</summary>
    private static int Shell(MessageDescriptor type) => type.IsMapEntry
        ? 96
        : 32 + type.Fields.InDeclarationOrder().Sum(field => field.IsMap ? 160 : field.IsRepeated ? 64 : 8);

    private static ulong Varint(ref ReadOnlySpan<byte> bytes)
    {
        var digits = bytes[..(bytes.IndexOfAnyInRange((byte)0, (byte)127) + 1)];
        ArgumentOutOfRangeException.ThrowIfZero(digits.Length);
        bytes = bytes[digits.Length..];
        ulong value = 0;
        for (var i = digits.Length - 1; i >= 0; i--)
        {
            value = value << 7 | (digits[i] & 127u);
        }

        return value;
    }
}
