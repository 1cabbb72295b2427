using System.Collections;
using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.Text;

namespace Mmrcps.Formats.Json;

/// <summary>
/// Reads protobuf's JSON form into a message. Protobuf's own parser stops at the first fault, names no line, and
/// lets a repeated key overwrite the first.
/// </summary>
internal sealed class MessageReader(SourceText source, string rootName, Remarks remarks, CancellationToken cancellation)
{
    public static readonly JsonReaderOptions Syntax =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly List<Step> path = [];
    private readonly Dictionary<MessageDescriptor, FieldNames> names = [];
    private readonly ScalarReader scalars = new();

    /// <summary>Whether every object and list found its place, so that the message has the file's shape.</summary>
    public bool KeptShape { get; private set; } = true;

    /// <summary>Fills the message, and leaves faults in the remarks unless the text is not JSON at all.</summary>
    public void Read(IMessage message)
    {
        source.RequireValid();
        var json = new Utf8JsonReader(source.Bytes.Span, Syntax);
        try
        {
            json.Read();
            ReadMessage(ref json, message);
            json.Read();
        }
        catch (JsonException error)
        {
            var (offset, cause) = SyntaxFault.Explain(source.Bytes.Span, error);
            throw remarks.Fatal(source.At(offset), cause, Path());
        }
        catch (InvalidOperationException)
        {
            throw remarks.Fatal(source.At(json.TokenStartIndex), "A \\u escape is only half of a character.", Path());
        }
    }

    private void ReadMessage(ref Utf8JsonReader json, IMessage message)
    {
        if (!Opens(ref json, JsonTokenType.StartObject))
            return;
        if (!names.TryGetValue(message.Descriptor, out var fields))
            names[message.Descriptor] = fields = new FieldNames(message.Descriptor);

        UInt128 seen = 0;
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            var field = fields.Find(ref json);
            var misspelt = field is null;
            // A misspelt field is read as the one meant, so that its absence causes no further faults.
            field ??= Unknown(ref json, fields);
            if (field is null)
            {
                json.Skip();
                continue;
            }

            path.Add(new Step(field.Name));
            var bit = UInt128.One << field.Index;
            var repeated = (seen & bit) != 0;
            if (repeated && !misspelt)
                Fault(ref json, $"{Wording.Quote(json.GetString()!)} is given twice. Keep one.");
            seen |= misspelt ? 0 : bit;

            json.Read();
            if (repeated || json.TokenType == JsonTokenType.Null)
                json.Skip();
            else
                ReadField(ref json, message, field);
            path.RemoveAt(path.Count - 1);
        }
    }

    private FieldDescriptor? Unknown(ref Utf8JsonReader json, FieldNames fields)
    {
        var name = json.GetString()!;
        var meant = fields.Nearest(name);
        var hint = meant is null ? $"The fields here are {fields}." : $"Did you mean '{meant.JsonName}'?";
        var plain = name.Length is > 0 and <= 60 && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');
        path.Add(plain ? new Step(name) : new Step(Key: name));
        Fault(ref json, $"There is no field {Wording.Quote(name)}. {hint}");
        path.RemoveAt(path.Count - 1);
        return meant;
    }

    private void ReadField(ref Utf8JsonReader json, IMessage message, FieldDescriptor field)
    {
        if (field.IsMap)
            ReadMap(ref json, (IDictionary)field.Accessor.GetValue(message), field.MessageType.Fields[2]);
        else if (field.IsRepeated)
            ReadList(ref json, (IList)field.Accessor.GetValue(message), field);
        else if (ReadValue(ref json, field) is { } value)
            field.Accessor.SetValue(message, value);
    }

    private void ReadList(ref Utf8JsonReader json, IList list, FieldDescriptor field)
    {
        if (!Opens(ref json, JsonTokenType.StartArray))
            return;
        for (var index = 0; json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            path.Add(new Step(Index: index));
            if (ReadValue(ref json, field) is { } value)
                list.Add(value);
            else
                KeptShape = false;
            path.RemoveAt(path.Count - 1);
        }
    }

    private void ReadMap(ref Utf8JsonReader json, IDictionary map, FieldDescriptor values)
    {
        if (!Opens(ref json, JsonTokenType.StartObject))
            return;
        while (json.Read() && json.TokenType != JsonTokenType.EndObject)
        {
            var key = scalars.Text(ref json);
            path.Add(new Step(Key: key));
            if (map.Contains(key))
                Fault(ref json, $"{Wording.Quote(key)} is given twice. Keep one.");
            json.Read();
            if (ReadValue(ref json, values) is { } value)
                map[key] = value;
            path.RemoveAt(path.Count - 1);
        }
    }

    private object? ReadValue(ref Utf8JsonReader json, FieldDescriptor field)
    {
        if (field.FieldType == FieldType.Message)
        {
            var message = (IMessage)Activator.CreateInstance(field.MessageType.ClrType)!;
            ReadMessage(ref json, message);
            return message;
        }

        var value = scalars.Read(ref json, field);
        if (value is null)
            Mismatch(ref json, ScalarReader.Expected(field));
        // A number that should be in quotes is kept, so that what refers to it causes no further faults.
        return value is null && field.FieldType == FieldType.String && json.TokenType == JsonTokenType.Number
            ? Encoding.UTF8.GetString(json.ValueSpan)
            : value;
    }

    private bool Opens(ref Utf8JsonReader json, JsonTokenType bracket)
    {
        if (json.TokenType == bracket)
            return true;
        KeptShape = false;
        Mismatch(ref json, bracket == JsonTokenType.StartArray ? "a list in [ ]" : "an object in { }");
        return false;
    }

    private void Mismatch(ref Utf8JsonReader json, string expected)
    {
        var found = json.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the text {Wording.Quote(json.GetString()!)}",
            _ => Wording.Quote(Encoding.UTF8.GetString(json.ValueSpan)).Trim('\''),
        };
        Fault(ref json, $"Expected {expected}, but found {found}.");
        json.Skip();
    }

    private void Fault(ref Utf8JsonReader json, string message) =>
        remarks.Fault(source.At(json.TokenStartIndex), message, Path());

    private string Path() => (rootName + string.Concat(path)).TrimStart('.');

    private readonly record struct Step(string? Field = null, int Index = 0, string? Key = null)
    {
        public override string ToString() => this switch
        {
            { Field: { } name } => $".{name}",
            { Key: { } key } => $"[\"{Wording.Quote(key)[1..^1]}\"]",
            _ => $"[{Index}]",
        };
    }
}
