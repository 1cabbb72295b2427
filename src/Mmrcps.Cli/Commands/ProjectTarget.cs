using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Output;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Cli.Commands;

/// <summary>A project file to write, in the format that its extension names.</summary>
internal sealed class ProjectTarget(string path)
{
    public const string Description = "The file to write: .xlsx, .csv or .json.";

    private readonly FileFormat format = FileFormats.FromExtension(path) is { } named and not FileFormat.Psplib
        ? named
        : throw new CommandException($"{path}: The name must end in .xlsx, .csv or .json.");

    /// <summary>
    /// Converting a file onto itself would lose its formulas, its formatting and the columns left out.
    /// </summary>
    public void RefuseToReplace(string input)
    {
        if (OutputFlag.IsSameFile(path, input))
            throw new CommandException($"{path}: This is the project's own file. Choose another name.");
    }

    /// <returns>The exit code.</returns>
    public int Write(Action<FileFormat, Stream> write) =>
        OutputFlag.Write([path], (_, stream) => write(format, stream));
}
