using Mmrcps.Cli.Errors;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Cli.Output;

/// <summary>A project file to write. Its extension must name one of the given formats.</summary>
internal sealed class ProjectTarget(string path, params FileFormat[] formats)
{
    public FileFormat Format { get; } = FileFormats.FromExtension(path) is { } named && formats.Contains(named)
        ? named
        : throw new CommandException(
            $"{path}: The name must end in {Wording.List(formats, FileFormats.Extension, conjunction: "or")}.");

    /// <summary>A path as it is typed in a shell, for a command that the user can copy.</summary>
    public static string InShell(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    /// <summary>
    /// Converting a file onto itself would lose its formulas, its formatting and the columns left out.
    /// </summary>
    public void RefuseToReplace(params string?[] inputs)
    {
        if (OutputFlag.IsAnInput(path, inputs))
            throw new CommandException($"{path}: {OutputFlag.ReplacesInput}");
    }

    /// <summary>A sheet that already exists may hold the user's work, so only --force replaces it.</summary>
    public void RefuseIfItExists(bool force)
    {
        if (File.Exists(path) && !force)
            throw new CommandException($"{path} already exists. Choose another name, or give --force to replace it.");
    }

    /// <returns>The exit code.</returns>
    public int Write(Action<FileFormat, Stream> write) =>
        OutputFlag.Write([path], (_, stream) => write(Format, stream));
}
