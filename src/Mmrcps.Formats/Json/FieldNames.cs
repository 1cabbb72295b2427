using System.Text;
using System.Text.Json;
using Google.Protobuf.Reflection;
using Mmrcps.Text;

namespace Mmrcps.Formats.Json;

/// <summary>A message's fields under both spellings: <c>fixedCost</c> and <c>fixed_cost</c>.</summary>
internal sealed class FieldNames
{
    private readonly FieldDescriptor[] fields;
    private readonly byte[][] spellings;

    public FieldNames(MessageDescriptor message)
    {
        fields = [.. message.Fields.InDeclarationOrder()];
        spellings =
        [
            .. fields.Select(field => Encoding.UTF8.GetBytes(field.JsonName)),
            .. fields.Select(field => Encoding.UTF8.GetBytes(field.Name)),
        ];
    }

    public FieldDescriptor? Find(ref Utf8JsonReader json)
    {
        for (var i = 0; i < spellings.Length; i++)
        {
            if (json.ValueTextEquals(spellings[i]))
                return fields[i % fields.Length];
        }

        return null;
    }

    /// <summary>The field that a name is a slip for, or the only one that it is a part of.</summary>
    public FieldDescriptor? Nearest(string name)
    {
        var word = name.Replace("_", "");
        var nearest = Spelling.Nearest(word, fields.Select(field => field.JsonName));
        var matches = Array.FindAll(fields, field => nearest is null
            ? word.Length > 3 && field.JsonName.Contains(word, StringComparison.OrdinalIgnoreCase)
            : field.JsonName == nearest);
        return matches is [var only] ? only : null;
    }

    public override string ToString() => string.Join(", ", fields.Select(field => field.JsonName));
}
