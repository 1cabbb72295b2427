using System.CommandLine;
using Grpc.Core;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Client;

namespace Mmrcps.Cli.Jobs;

/// <summary><c>mmrcps jobs</c>, and what its commands share.</summary>
internal static class JobsCommand
{
    private const string LocalServer = "http://localhost:5080";

    public static Command Create() => new("jobs", "Runs work on a server, where it goes on after this command ends.")
    {
        SubmitCommands.Solve(),
        SubmitCommands.Tradeoff(),
        SubmitCommands.Risk(),
        ShowCommand.Create(
            "watch", "Follows a job to its end and shows its plan. Ctrl-C leaves it running.", waits: true),
        ShowCommand.Create("get", "Shows how a job stands, and its plan if it has ended.", waits: false),
        CancelCommand.Create(),
        DeleteCommand.Create(),
        ListCommand.Create(),
        ServerCommand.Create(),
    };

    public static Argument<string> IdArgument() =>
        new("ID") { Description = "A job's id, as submit or list shows it." };

    public static Option<string[]> LabelOption(string value, string description) =>
        new("--label") { HelpName = value, Description = $"{description} It may be given several times." };

    /// <summary>Adds the server's flags to a command, and has it run with a client.</summary>
    public static Command WithClient(this Command command, Func<ParseResult, SchedulerClient, Task<int>> run)
    {
        var server = new ServerFlags(command, $"The server's gRPC address. Default: {LocalServer}.");
        command.SetAction(async (line, _) =>
        {
            using var client = server.Connect(line, LocalServer)!;
            try
            {
                return await run(line, client);
            }
            catch (RpcException refusal) when (refusal.StatusCode is StatusCode.NotFound or StatusCode.AlreadyExists)
            {
                throw new CommandException(refusal.Status.Detail);
            }
        });
        return command;
    }
}
