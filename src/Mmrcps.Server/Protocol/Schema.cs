using System.Collections.Concurrent;
using Google.Protobuf.Reflection;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;
using WireType = Google.Protobuf.WireFormat.WireType;

namespace Mmrcps.Server.Protocol;

/// <summary>
/// What one version of the contract knows of a message. Protobuf's parser passes over anything else, so a constraint
/// from a newer client would be dropped in silence. This finds it in the encoded message.
/// </summary>
internal sealed class Schema
{
    // Messages that a server writes and a caller may send back. They are not checked, because what a newer server adds
    // to them is only more figures, and never a constraint.
    private static readonly string[] Answers =
    [
        Schedule.Descriptor.FullName, SolveResult.Descriptor.FullName, Cause.Descriptor.FullName,
        Risk.Descriptor.FullName, TradeoffResponse.Descriptor.FullName,
    ];

    private static readonly ConcurrentDictionary<MessageDescriptor, Schema> Made = [];

    private readonly MessageDescriptor type;

    // Indexed by field number, for speed, since every request is checked.
    private readonly Field?[] fields;

    private Schema(MessageDescriptor type)
    {
        var declared = type.Fields.InFieldNumberOrder();
        (this.type, fields) = (type, new Field?[declared.Count == 0 ? 0 : declared[^1].FieldNumber + 1]);
        foreach (var field in declared)
        {
            // A map's entry has only its key and its value, and no map of ours has a message or an enum in it.
            var isChecked = field is { FieldType: FieldType.Message, IsMap: false }
                && !Answers.Contains(field.MessageType.FullName);
            fields[field.FieldNumber] =
                new(field, WireTypeOf(field.FieldType), isChecked ? Of(field.MessageType) : null);
        }
    }

    public static Schema Of(MessageDescriptor type) => Made.GetOrAdd(type, static type => new(type));

    /// <summary>Whether it knows every field of the message, and every value of its enums.</summary>
    /// <exception cref="InvalidDataException">The bytes are not a message.</exception>
    public bool Understands(ReadOnlySpan<byte> message) => Knows(message, checksEnums: true);

    /// <summary>A fault for each unknown field. Validation reports an unknown value, among the other faults.</summary>
    /// <exception cref="InvalidDataException">The bytes are not a message.</exception>
    public IReadOnlyList<Fault> UnknownFields(ReadOnlySpan<byte> message)
    {
        if (Knows(message, checksEnums: false))
            return [];

        List<Fault> faults = [];
        Report(message, "", faults);
        return faults;
    }

    private static WireType WireTypeOf(FieldType type) => type switch
    {
        FieldType.Message or FieldType.String or FieldType.Bytes => WireType.LengthDelimited,
        FieldType.Double or FieldType.Fixed64 or FieldType.SFixed64 => WireType.Fixed64,
        FieldType.Float or FieldType.Fixed32 or FieldType.SFixed32 => WireType.Fixed32,
        _ => WireType.Varint,
    };

    private static bool KnowsValues(EnumDescriptor values, WireReader wire)
    {
        var packed = wire.Content;
        var isKnown = wire.Type != WireType.Varint || values.FindValueByNumber((int)wire.Value) is not null;
        while (isKnown && !packed.IsEmpty)
            isKnown = values.FindValueByNumber((int)WireReader.Varint(ref packed)) is not null;
        return isKnown;
    }

    private bool Knows(ReadOnlySpan<byte> message, bool checksEnums)
    {
        for (var wire = new WireReader(message); wire.MoveNext();)
        {
            if (Find(wire.Number, wire.Type) is not { } field
                || field.Content?.Knows(wire.Content, checksEnums) == false
                || (checksEnums && field.Declared is { FieldType: FieldType.Enum, EnumType: var values }
                    && !KnowsValues(values, wire)))
            {
                return false;
            }
        }

        return true;
    }

    private void Report(ReadOnlySpan<byte> message, string path, List<Fault> faults)
    {
        Dictionary<int, int> counts = [];
        for (var wire = new WireReader(message); faults.Count < Limits.Faults && wire.MoveNext();)
        {
            var index = counts.GetValueOrDefault(wire.Number);
            counts[wire.Number] = index + 1;
            var field = Find(wire.Number, wire.Type);
            if (field is null && index == 0)
            {
                faults.Add(new(
                    path,
                    $"This server does not know field {wire.Number} of {type.Name}. Upgrade it, or leave that out."));
            }
            else if (field is { Content: { } content, Declared: var declared } && !content.Knows(wire.Content, false))
            {
                var name = declared.IsRepeated ? $"{declared.Name}[{index}]" : declared.Name;
                content.Report(wire.Content, path.Length == 0 ? name : $"{path}.{name}", faults);
            }
        }
    }

    /// <summary>
    /// The parser also passes over a known number that is encoded as another type. A list may be packed.
    /// </summary>
    private Field? Find(int number, WireType encoding) => number < fields.Length && fields[number] is { } field
        && (field.Encoding == encoding || (field.Declared.IsRepeated && encoding == WireType.LengthDelimited))
            ? field
            : null;

    private sealed record Field(FieldDescriptor Declared, WireType Encoding, Schema? Content);
}
