using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Output;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Cli.Commands;

/// <summary>A file to write, in the one of some formats that its extension names.</summary>
internal sealed class ProjectTarget(string path, params FileFormat[] formats)
{
    public FileFormat Format { get; } = FileFormats.FromExtension(path) is { } named && formats.Contains(named)
        ? named
        : throw new CommandException(
            $"{path}: The name must end in {Wording.List(formats, FileFormats.Extension, conjunction: "or")}.");

    /// <summary>A path as one word of a command to copy.</summary>
    public static string Word(string path) => path.Contains(' ') ? $"\"{path}\"" : path;

    /// <summary>
    /// Converting a file onto itself would lose its formulas, its formatting and the columns left out.
    /// </summary>
    public void RefuseToReplace(params string?[] inputs)
    {
        if (inputs.Any(input => input is not null && OutputFlag.IsSameFile(path, input)))
            throw new CommandException($"{path}: This is the project's own file. Choose another name.");
    }

    /// <summary>A sheet to fill in may have been filled in.</summary>
    public void RefuseIfItExists(bool force)
    {
        if (File.Exists(path) && !force)
            throw new CommandException($"{path} already exists. Choose another name, or give --force to replace it.");
    }

    /// <returns>The exit code.</returns>
    public int Write(Action<FileFormat, Stream> write) =>
        OutputFlag.Write([path], (_, stream) => write(Format, stream));
}
