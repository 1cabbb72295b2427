using System.CommandLine;
using Grpc.Core;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;

namespace Mmrcps.Cli.Jobs;

internal static class DeleteCommand
{
    public static Command Create()
    {
        var ids = new Argument<string[]>("ID") { Description = "The jobs' ids.", Arity = ArgumentArity.OneOrMore };
        var command =
            new Command("delete", "Removes jobs with all that they hold, and stops any that is running.") { ids };
        return command.WithClient(async (line, client) =>
        {
            // A slip in one id must not leave the others on the server.
            var code = ExitCode.Success;
            foreach (var id in line.GetRequiredValue(ids))
            {
                try
                {
                    await client.DeleteJobAsync(new() { JobId = id });
                    Screen.Out.Line($"Deleted {id}").Flush();
                }
                catch (RpcException missing) when (missing.StatusCode == StatusCode.NotFound)
                {
                    Screen.Error.Fail($"{id}: {missing.Status.Detail}");
                    code = ExitCode.BadInput;
                }
            }

            return code;
        });
    }
}
