using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Json;

/// <summary>Projects and results in protobuf's JSON form.</summary>
internal static class JsonFile
{
    /// <summary>Reads a project, or the body of a call that holds one and nothing else.</summary>
    public static ProjectDocument ReadProject(SourceText source)
    {
        var (request, remarks, outline) = (new SolveRequest(), new Remarks(), new JsonOutline(source));
        var wrapped = TopKeys(source, most: 1).Contains("project");
        var reader = new MessageReader(source, wrapped ? "" : "project", remarks);
        reader.Read(wrapped ? request : request.Project = new Project());
        if (request.Options is not null)
        {
            remarks.Fault(
                outline.Locate(["options"]),
                "A project file holds no options. Give them as flags.",
                "options");
        }

        var document = new ProjectDocument(
            request.Project ?? new Project(), [], steps => outline.Locate(wrapped ? ["project", .. steps] : steps));
        remarks.ThrowIfFaulty(reader.KeptShape ? document : null);
        return document;
    }

    /// <summary>Reads a result, the last message of a stream that holds one, or a bare schedule.</summary>
    public static SolveResult ReadResult(SourceText source)
    {
        var keys = TopKeys(source);
        return keys.Contains("activities") ? new SolveResult { Schedule = Read<Schedule>(source, "schedule") }
            : keys.Contains("result") ? Read<SolveResponse>(source, "").Result ?? new SolveResult()
            : Read<SolveResult>(source, "");
    }

    public static void Write(IMessage message, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.NewLine = "\n";
        new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(message, writer);
        writer.WriteLine();
    }

    private static T Read<T>(SourceText source, string rootName)
        where T : IMessage, new()
    {
        var (message, remarks) = (new T(), new Remarks());
        new MessageReader(source, rootName, remarks).Read(message);
        remarks.ThrowIfFaulty();
        return message;
    }

    private static HashSet<string> TopKeys(SourceText source, int most = 100)
    {
        HashSet<string> keys = [];
        var json = new Utf8JsonReader(source.Bytes.Span, MessageReader.Syntax);
        try
        {
            while (keys.Count < most && json.Read())
            {
                if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 })
                    keys.Add(Encoding.UTF8.GetString(json.ValueSpan));
            }
        }
        catch (JsonException)
        {
            // Reading the message meets the same fault, and explains it.
        }

        return keys;
    }
}
