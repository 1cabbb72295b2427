using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Output;

namespace Mmrcps.Cli.Jobs;

internal static class CancelCommand
{
    public static Command Create()
    {
        var id = JobsCommand.IdArgument();
        var command = new Command("cancel", "Stops a job, which keeps its best schedule.") { id };
        var format = new FormatFlag(command);
        return command.WithClient(async (line, client) =>
        {
            var job = (await client.CancelJobAsync(new() { JobId = line.GetRequiredValue(id) })).Job;
            if (format.IsJson(line))
                FormatFlag.WriteJsonLine(job);
            else
                JobTable.Write([job]);
            return ExitCode.Success;
        });
    }
}
