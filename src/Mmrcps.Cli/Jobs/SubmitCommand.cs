using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Client;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

internal sealed class SubmitCommand
{
    private readonly Argument<string> file = new("FILE") { Description = ProjectInput.Description };
    private readonly Option<string?> requestId =
        Flag.Text("--request-id", "TEXT", "Makes it safe to run this again: the same text gets the same job.");

    private readonly SolveFlags solving;
    private readonly FormatFlag format;
    private readonly ProjectFlags project;

    private SubmitCommand(Command command)
    {
        command.Arguments.Add(file);
        command.Options.Add(requestId);
        (solving, format, project) = (new(command), new(command), new(command));
    }

    public static Command Create()
    {
        var command = new Command("submit", "Stores a project as a job, and prints the job's id.");
        return command.Calling(new SubmitCommand(command).RunAsync);
    }

    private async Task<int> RunAsync(ParseResult line, SchedulerClient client)
    {
        var (options, baseline) = solving.Read(line, project.ReadOptions(line));
        var input = new ProjectInput(line.GetRequiredValue(file), project, line);
        input.Check(() => SolvePlan.From(new SolveRequest { Project = input.Project, Options = options }), baseline);

        var submitted = await client.SubmitJobAsync(
            new() { Project = input.Project, Options = options, RequestId = line.GetValue(requestId) ?? "" });
        if (format.IsJson(line))
            FormatFlag.WriteJsonLine(submitted.Job);
        else
            Screen.Out.Line(submitted.Job.Id);
        return ExitCode.Success;
    }
}
