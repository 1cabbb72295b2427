using System.CommandLine;

namespace Mmrcps.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        var line = root.Parse(args);
        try
        {
            // Each command decides for itself what Ctrl-C means.
            var code = await line.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return line.Errors.Count > 0 ? ExitCode.BadInput : code;
        }
        catch (CommandException failure)
        {
            Console.Error.WriteLine(failure.Message);
            return failure.ExitCode;
        }
    }
}
