using System.Collections.Concurrent;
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

    private static readonly ConcurrentDictionary<MessageDescriptor, int> EmptySizes = [];
    private static readonly FieldDescriptor Activities = Project.Descriptor.Fields[Project.ActivitiesFieldNumber];
    private static readonly FieldDescriptor Modes = Activity.Descriptor.Fields[Activity.ModesFieldNumber];
    private static readonly FieldDescriptor Links = Activity.Descriptor.Fields[Activity.LinksFieldNumber];
    private static readonly FieldDescriptor Predecessors = Activity.Descriptor.Fields[Activity.PredecessorsFieldNumber];

    /// <summary>
    /// A first estimate from the size alone. It is low for a large request, which is measured once it has arrived.
    /// </summary>
    public static long Guess(long length) => Math.Max(Usual(Math.Min(length, RequestBody.Large)), 3 * length);

    /// <summary>What a usual project of this size takes.</summary>
    public static long Usual(long length) => 12 * length;

    /// <summary>Allows for the text itself, and for each object, property and list item in it.</summary>
    public static long OfJson(ReadOnlySpan<byte> json) =>
        json.Length + 150L * json.Count((byte)'{') + 40L * json.Count((byte)':') + 24L * json.Count((byte)',');

    /// <summary>Adds up what each field of an encoded message will take, without parsing it.</summary>
    /// <exception cref="InvalidRequestException">The project is past a limit, and not worth parsing.</exception>
    /// <exception cref="InvalidDataException">The bytes are not a message.</exception>
    public static long OfWire(ArraySegment<byte> message, MessageDescriptor type)
    {
        var size = new ProjectSize();
        var footprint = 2L * message.Count + Measure(message, type, ref size);
        size.ThrowIfTooLarge();
        return footprint;
    }

    private static long Measure(ReadOnlySpan<byte> bytes, MessageDescriptor type, ref ProjectSize size)
    {
        long total = EmptySizes.GetOrAdd(type, EmptySize);
        for (var wire = new WireReader(bytes); wire.MoveNext();)
        {
            var field = type.FindFieldByNumber(wire.Number);
            if (wire.Type == WireType.LengthDelimited)
            {
                size.Activities += field == Activities ? 1 : 0;
                size.Modes += field == Modes ? 1 : 0;
                size.Links += field == Links || field == Predecessors ? 1 : 0;
            }

            total += field switch
            {
                // The parser keeps unknown fields too.
                null => 8 * StringBytes + wire.Content.Length,
                _ when wire.Type != WireType.LengthDelimited => 0,
                { FieldType: FieldType.Message } => Measure(wire.Content, field.MessageType, ref size),
                _ => StringBytes + 2L * wire.Content.Length,
            };
        }

        return total;
    }

    /// <summary>The bytes of an empty message with its empty lists and maps, and of its slot in its parent.</summary>
    private static int EmptySize(MessageDescriptor type) => type.IsMapEntry
        ? 96
        : 32 + type.Fields.InDeclarationOrder().Sum(field => field.IsMap ? 160 : field.IsRepeated ? 64 : 8);
}
