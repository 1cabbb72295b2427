using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Grpc.Core;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Cli;

/// <summary>Runs a command line, and turns whatever goes wrong into a message and an exit code.</summary>
internal static class CommandRunner
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // A file's name may begin with @.
        var line = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        try
        {
            CheckUsage(line);

            // Each command decides for itself what Ctrl-C means.
            var code = await line.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            Screen.Out.Flush();
            return args.Length == 0 ? ExitCode.BadInput : code;
        }
        catch (CommandException failure)
        {
            return Report(failure);
        }
        catch (RpcException failure)
        {
            return Report(ServerFailure.Describe(failure));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return Report(new(failure.Message));
        }
    }

    private static void CheckUsage(ParseResult line)
    {
        if (line.Action is not ParseErrorAction && line.Action != line.CommandResult.Command.Action)
        {
            return;
        }

        // The parser would take a misspelt flag for a file's name.
        var command = line.CommandResult.Command;
        var strays = line.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Select(token => token.Value).Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Select(word => word.Split('=')[0]).Where(word => !line.Tokens.Any(token =>
                token.Type == TokenType.Option && token.Value == word));
        List<string> errors = [.. strays.Select(flag => $"There is no option {flag}.{Hint(flag, command.Options)}")];
        if (errors.Count == 0 && command.Subcommands.Count > 0 && line.UnmatchedTokens is [var name, ..])
        {
            errors.Add($"There is no command '{name}'.{Hint(name, command.Subcommands)}");
        }

        errors = errors.Count > 0 ? errors : [.. line.Errors.Select(error => error.Message)];
        if (errors.Count > 0)
        {
            errors[^1] += $" See '{NameOf(command)} --help'.";
            throw new CommandException(errors);
        }
    }

    private static string Hint(string word, IEnumerable<Symbol> known) =>
        new FaultList().Hint(word, known.Select(symbol => symbol.Name));

    private static string NameOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{NameOf(parent)} {command.Name}" : command.Name;

    private static int Report(CommandException failure)
    {
        foreach (var error in failure.Errors)
        {
            Screen.Error.Fail(error);
        }

        return failure.ExitCode;
    }
}
