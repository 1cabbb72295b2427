using System.Text;
using System.Text.Json;
using Google.Protobuf;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Json;

/// <summary>Projects and results in protobuf's JSON form.</summary>
internal static class JsonFile
{
    /// <summary>Reads a project, or the body of a call that holds one and nothing else.</summary>
    public static ProjectDocument ReadProject(SourceText source, CancellationToken cancellation)
    {
        try
        {
            return ReadProject(source, wrapped: Keys(source, depth: 1, most: 1).Contains("project"), cancellation);
        }
        catch (InvalidFileException) when (IsResult(source))
        {
            throw new InvalidFileException(default, "This is a result, where a project is needed.");
        }
    }

    /// <summary>Reads a result, the last message of a stream that holds one, or a bare schedule.</summary>
    /// <returns>Null if the result has no schedule.</returns>
    public static ScheduleDocument? ReadSchedule(SourceText source, CancellationToken cancellation)
    {
        if (IsProject(source))
            throw new InvalidFileException(default, "This is a project, where a result or a schedule is needed.");

        var keys = Keys(source, depth: 1);
        (Schedule? Schedule, string[] Path) found;
        if (keys.Contains("activities"))
            found = (Read<Schedule>(source, "schedule", cancellation), []);
        else if (keys.Contains("result"))
            found = (Read<SolveResponse>(source, "", cancellation).Result?.Schedule, ["result", "schedule"]);
        else
            found = (Read<SolveResult>(source, "", cancellation).Schedule, ["schedule"]);
        var locator = new JsonLocator(source);
        return found.Schedule is null
            ? null
            : new(found.Schedule, [], steps => locator.Locate([.. found.Path, .. steps]));
    }

    public static void Write(IMessage message, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.NewLine = "\n";
        new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(message, writer);
        writer.WriteLine();
    }

    private static ProjectDocument ReadProject(SourceText source, bool wrapped, CancellationToken cancellation)
    {
        var request = new SolveRequest { Project = wrapped ? null : new Project() };
        var (remarks, locator) = (new Remarks(), new JsonLocator(source));
        var reader = new MessageReader(source, wrapped ? "" : "project", remarks, cancellation);
        reader.Read(wrapped ? request : request.Project!);
        if (request.Options is not null)
            remarks.Fault(locator.Locate(["options"]), "A project file holds no options. Take them out.", "options");

        var document = new ProjectDocument(
            request.Project ?? new Project(), [], steps => locator.Locate(wrapped ? ["project", .. steps] : steps))
        {
            HasPaths = true,
        };
        remarks.ThrowIfFaulty(reader.KeptShape ? document : null);
        return document;
    }

    private static bool IsResult(SourceText source) =>
        Keys(source, depth: 1) is var keys && keys.Overlaps(["status", "schedule"]) && !keys.Contains("activities");

    // Only a project's activities have modes.
    private static bool IsProject(SourceText source) => Keys(source, depth: 3).Contains("modes");

    private static T Read<T>(SourceText source, string rootName, CancellationToken cancellation)
        where T : IMessage, new()
    {
        var (message, remarks) = (new T(), new Remarks());
        new MessageReader(source, rootName, remarks, cancellation).Read(message);
        remarks.ThrowIfFaulty();
        return message;
    }

    private static HashSet<string> Keys(SourceText source, int depth, int most = 100)
    {
        HashSet<string> keys = [];
        var json = new Utf8JsonReader(source.Bytes.Span, MessageReader.Syntax);
        try
        {
            while (keys.Count < most && json.Read())
            {
                if (json.TokenType == JsonTokenType.PropertyName && json.CurrentDepth == depth)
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
