using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;

namespace Mmrcps.Cli.Commands;

/// <summary><c>mmrcps protos</c>. The files are embedded in this assembly, under their paths.</summary>
internal static class ProtosCommand
{
    private const string Prefix = "protos/";

    public static Command Create()
    {
        var folder = new Argument<string>("DIRECTORY") { Description = "Where to write. It is made if need be." };
        var command = new Command("protos", "Writes the gRPC contract with all that it imports, to generate code from.")
        {
            folder,
        };
        command.SetAction(line => Write(line.GetRequiredValue(folder)));
        return command;
    }

    private static void Write(string folder)
    {
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new CommandException($"'{folder}' is not a folder. Name one to write the protos in.");
        }

        var assembly = typeof(ProtosCommand).Assembly;
        var names = Array.FindAll(
            assembly.GetManifestResourceNames(), name => name.StartsWith(Prefix, StringComparison.Ordinal));
        foreach (var name in names)
        {
            var path = Path.Combine(folder, name[Prefix.Length..]);
            using var content = assembly.GetManifestResourceStream(name)!;
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, content.CopyTo);
        }

        Screen.Out.Line($"Wrote {names.Length} files. Give {folder} to the compiler as its import path.");
    }
}
