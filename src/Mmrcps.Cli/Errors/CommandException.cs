namespace Mmrcps.Cli.Errors;

/// <summary>Ends a command with errors for its user, and no stack trace.</summary>
internal sealed class CommandException(IReadOnlyList<string> errors, int exitCode = Cli.Errors.ExitCode.BadInput)
    : Exception(string.Join('\n', errors))
{
    public CommandException(string error, int exitCode = Cli.Errors.ExitCode.BadInput)
        : this([error], exitCode)
    {
    }

    public IReadOnlyList<string> Errors { get; } = errors;

    public int ExitCode { get; } = exitCode;
}
