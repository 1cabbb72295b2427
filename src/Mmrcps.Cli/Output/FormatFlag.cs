using System.CommandLine;
using Google.Protobuf;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Terminal;

namespace Mmrcps.Cli.Output;

/// <summary>Chooses between output for people and for programs.</summary>
internal sealed class FormatFlag
{
    private readonly Option<Format?> format =
        Flag.Choice(
            "--format",
            "text (the default) is for people. json is one object a line, and nothing else.",
            Format.Text,
            Format.Json);

    public FormatFlag(Command command) => command.Options.Add(format);

    private enum Format { Text, Json }

    public bool IsJson(ParseResult line) => line.GetValue(format) == Format.Json;

    public static void WriteJsonLine(IMessage message)
    {
        JsonFormatter.Default.Format(message, Screen.Out.Raw);
        Screen.Out.Line().Flush();
    }
}
