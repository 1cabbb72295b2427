using System.Text;
using System.Text.Json;
using Mmrcps.Text;

namespace Mmrcps.Formats.Json;

/// <summary>Rewords the JSON parser's errors, which are written for programmers.</summary>
internal static class SyntaxFault
{
    public static (int Offset, string Cause) Explain(ReadOnlySpan<byte> text, JsonException error)
    {
        if (IsSoundSoFar(text))
        {
            var end = Math.Max(0, text.TrimEnd(" \t\r\n"u8).Length - 1);
            return (end, "The file ends before the JSON does. It may be cut short, or lack a closing bracket.");
        }

        var offset = 0;
        for (var line = 0; line < error.LineNumber; line++)
            offset += text[offset..].IndexOf((byte)'\n') + 1;
        offset = (int)Math.Min(offset + (error.BytePositionInLine ?? 0), text.Length);

        var rest = Encoding.UTF8.GetString(text[offset..Math.Min(offset + 24, text.Length)]).Split('\r', '\n')[0];
        var hint = rest switch
        {
            ['\'' or '“' or '”' or '‘', ..] => "Text goes in straight double quotes.",
            ['N', 'a', 'N', ..] or ['I', 'n', 'f', ..] => "Numbers must be finite.",
            _ when IsSoundSoFar(text[..offset], whole: true) => "The file must hold one object and nothing after it.",
            _ => "Look for a missing or stray comma, quote or bracket.",
        };
        return (offset, $"This is not valid JSON at {(rest == "" ? "the line's end" : Wording.Quote(rest))}. {hint}");
    }

    private static bool IsSoundSoFar(ReadOnlySpan<byte> text, bool whole = false)
    {
        var json = new Utf8JsonReader(text, isFinalBlock: whole, new JsonReaderState(MessageReader.Syntax));
        try
        {
            while (json.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
