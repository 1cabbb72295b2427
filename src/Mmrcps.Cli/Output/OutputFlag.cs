using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Cli.Output;

/// <summary>The files to write, each in the format that its extension names.</summary>
internal sealed class OutputFlag
{
    public const string ReplacesInput = "This is the project's own file. Choose another name.";

    private readonly Option<string[]> output = new("--output", "-o") { HelpName = "FILE" };
    private readonly string[] extensions;

    public OutputFlag(Command command, params string[] extensions)
    {
        this.extensions = extensions;
        output.Description = $"Also writes a {Choices} file. It may be given several times.";
        command.Options.Add(output);
    }

    private string Choices => Wording.List(extensions, extension => extension, conjunction: "or");

    /// <summary>The paths, checked now so that a slip in one does not waste a long solve.</summary>
    public string[] Read(ParseResult line, params string?[] inputs)
    {
        var paths = line.GetValue(output) ?? [];
        foreach (var path in paths)
        {
            var trouble = path switch
            {
                _ when !extensions.Contains(ExtensionOf(path)) => $"The name must end in {Choices}.",
                _ when IsAnInput(path, inputs) => ReplacesInput,
                _ when Directory.Exists(path) => "This is a folder.",
                _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => "Its folder does not exist.",
                _ => null,
            };
            if (trouble is not null)
            {
                throw new CommandException($"--output {path}: {trouble}");
            }
        }

        return paths;
    }

    /// <summary>Writes every file that can be written, giving <paramref name="write"/> its extension.</summary>
    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, Action<string, Stream> write)
    {
        var code = ExitCode.Success;
        foreach (var path in paths)
        {
            try
            {
                AtomicFile.Write(path, stream => write(ExtensionOf(path), stream));
                Screen.Error.Line($"Wrote {path}", Style.Dim).Flush();
            }
            catch (Exception failure)
                when (failure is IOException or UnauthorizedAccessException or InvalidFileException)
            {
                Screen.Error.Fail($"{path} was not written. {failure.Message}");
                code = ExitCode.BadInput;
            }
        }

        return code;
    }

    public static bool IsAnInput(string path, string?[] inputs) =>
        inputs.Any(input => input is not null && IsSameFile(path, input));

    public static bool IsSameFile(string path, string other) => string.Equals(
        Resolve(path),
        Resolve(other),
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string Resolve(string path) =>
        File.Exists(path) && new FileInfo(path) is var file
            ? (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName
            : path;

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
