using System.Globalization;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Json;

/// <summary>Reads the kinds of single value that the contract uses. A number may be in quotes.</summary>
internal sealed class ScalarReader
{
    private readonly StringPool pool = new();
    private readonly char[] buffer = new char[256];

    public static string Expected(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.String => "text in quotes",
        FieldType.Bytes => "base64 in quotes",
        FieldType.Double => "a number",
        FieldType.Bool => "true or false",
        FieldType.Enum => "one of " + string.Join(", ", field.EnumType.Values.Skip(1).Select(value => value.Name)),
        FieldType.Int32 => $"a whole number of at most {int.MaxValue:N0}",
        FieldType.UInt32 => $"a whole number from 0 to {uint.MaxValue:N0}",
        _ => "a whole number",
    };

    /// <summary>The value, or null if the token is not one of the field's type.</summary>
    public object? Read(ref Utf8JsonReader json, FieldDescriptor field) => (field.FieldType, json.TokenType) switch
    {
        (FieldType.String, JsonTokenType.String) => Text(ref json),
        (FieldType.Bytes, JsonTokenType.String) when json.TryGetBytesFromBase64(out var bytes) =>
            UnsafeByteOperations.UnsafeWrap(bytes),
        (FieldType.Bool, JsonTokenType.True or JsonTokenType.False) => json.GetBoolean(),
        (FieldType.Double, _) => Number(ref json),
        (FieldType.Int32, JsonTokenType.Number) when json.TryGetInt32(out var whole) => whole,
        (FieldType.Int32, _) => Whole(ref json, int.MaxValue) is { } whole ? (int)whole : null,
        (FieldType.UInt32, _) => Whole(ref json, uint.MaxValue) is >= 0 and var whole ? (uint)whole : null,
        (FieldType.Int64, _) => Whole(ref json, long.MaxValue) is { } whole ? (long)whole : null,
        (FieldType.Enum, JsonTokenType.String) => Member(field, field.EnumType.FindValueByName(Text(ref json))),
        (FieldType.Enum, JsonTokenType.Number) when json.TryGetInt32(out var number) =>
            Member(field, field.EnumType.FindValueByNumber(number)),
        _ => null,
    };

    public string Text(ref Utf8JsonReader json) =>
        json.ValueSpan.Length <= buffer.Length
            ? pool.Get(buffer.AsSpan(0, json.CopyString(buffer)))
            : json.GetString()!;

    private static object? Member(FieldDescriptor field, EnumValueDescriptor? value) =>
        value is null ? null : Enum.ToObject(field.EnumType.ClrType, value.Number);

    private static double? Whole(ref Utf8JsonReader json, double most) =>
        Number(ref json) is { } number && double.IsInteger(number) && Math.Abs(number) <= most ? number : null;

    private static double? Number(ref Utf8JsonReader json) => json.TokenType switch
    {
        JsonTokenType.Number => double.Parse(json.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture),
        JsonTokenType.String
            when double.TryParse(json.GetString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
            number,
        _ => null,
    };
}
