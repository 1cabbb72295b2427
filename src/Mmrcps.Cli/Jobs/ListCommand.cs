using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

internal static class ListCommand
{
    private const int DefaultLimit = 50;

    public static Command Create()
    {
        var limit = Flag.Whole("--limit", $"How many jobs to show. Default: {DefaultLimit}.");
        var state = Flag.Choice("--state", "Shows only the jobs in this state.", Enum.GetValues<JobState>()[1..]);
        var kind = Flag.Choice("--kind", "Shows only the jobs of this kind.", Enum.GetValues<JobKind>()[1..]);
        var labels = JobsCommand.LabelOption("KEY[=VALUE]", "Shows only the jobs with this label.");
        var command = new Command("list", "Shows your jobs, newest first.") { limit, state, kind, labels };
        var format = new FormatFlag(command);
        return command.WithClient(async (line, client) =>
        {
            var wanted = line.GetValue(limit) ?? DefaultLimit;
            if (wanted < 1)
                throw new CommandException("--limit takes a number from 1 up.");

            var filter = new ListJobsRequest
            {
                State = line.GetValue(state) ?? default,
                Kind = line.GetValue(kind) ?? default,
                Labels = { line.GetValue(labels) ?? [] },
            };
            var isFiltered = filter.CalculateSize() > 0;

            // An older server would ignore the filters. It has no GetServerInfo either, so this call fails there.
            if (isFiltered)
                await client.GetServerInfoAsync();

            List<Job> jobs = [];
            var token = "";
            do
            {
                var page = await client.ListJobsAsync(
                    new(filter) { PageSize = wanted - jobs.Count, PageToken = token });
                jobs.AddRange(page.Jobs);
                token = page.NextPageToken;
            }
            while (token.Length > 0 && jobs.Count < wanted);

            if (format.IsJson(line))
                jobs.ForEach(FormatFlag.WriteJsonLine);
            else if (jobs.Count > 0)
                JobTable.Write(jobs);
            else
                Screen.Out.Line(isFiltered ? "You have no such jobs." : "You have no jobs.");

            Screen.Out.Flush();
            if (token.Length > 0)
                Screen.Error.Note("There are older jobs. Raise --limit to see them.");
            return ExitCode.Success;
        });
    }
}
