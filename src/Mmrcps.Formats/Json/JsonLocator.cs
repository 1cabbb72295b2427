using System.Text.Json;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Json;

/// <summary>
/// Finds fields in sound JSON. It indexes only what it is asked about, so a clean file costs nothing.
/// </summary>
internal sealed class JsonLocator(SourceText source)
{
    private readonly Dictionary<int, Dictionary<string, int>> membersAt = [];

    public Location Locate(IEnumerable<string> steps)
    {
        var offset = 0;
        foreach (var step in steps)
        {
            var members = Members(offset);
            if (!members.TryGetValue(step, out var next) && !members.TryGetValue(CamelCase(step), out next))
                break;
            offset = next;
        }

        return source.At(offset);
    }

    private static string CamelCase(string name) => string.Concat(
        name.Split('_', StringSplitOptions.RemoveEmptyEntries)
            .Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]));

    // Where each value of an object or list starts, by name or position.
    private Dictionary<string, int> Members(int offset)
    {
        if (membersAt.TryGetValue(offset, out var members))
            return members;

        members = membersAt[offset] = [];
        var json = new Utf8JsonReader(source.Bytes.Span[offset..], MessageReader.Syntax);
        if (!json.Read() || json.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            return members;
        while (json.Read() && json.CurrentDepth > 0)
        {
            var named = json.TokenType == JsonTokenType.PropertyName;
            var key = named ? json.GetString()! : $"{members.Count}";
            if (named)
                json.Read();
            members.TryAdd(key, offset + (int)json.TokenStartIndex);
            json.Skip();
        }

        return members;
    }
}
