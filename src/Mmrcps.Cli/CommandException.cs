namespace Mmrcps.Cli;

/// <summary>Ends a command with a message for its user and no stack trace. Each line is shown as one error.</summary>
internal sealed class CommandException(string message, int exitCode = Cli.ExitCode.BadInput) : Exception(message)
{
    public int ExitCode { get; } = exitCode;
}
