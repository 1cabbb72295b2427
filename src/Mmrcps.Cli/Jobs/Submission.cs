using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Client;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary>What storing any kind of job takes: its project or its parent, its labels, and its request id.</summary>
internal sealed class Submission
{
    private readonly Argument<string?> file =
        new("FILE") { Description = ProjectInput.Description, Arity = ArgumentArity.ZeroOrOne };

    private readonly Option<string?> requestId =
        Flag.Text("--request-id", "TEXT", "Makes it safe to run this again: the same text gets the same job.");

    private readonly Option<string[]> labels = JobsCommand.LabelOption("KEY=VALUE", "Labels the job, to list it by.");
    private readonly Option<bool> keepFile = new("--keep-file")
    {
        Description = "Stores a Primavera or MS Project file with the job, so that --output can write it back later.",
    };

    private readonly ParentFlags parent;
    private readonly FormatFlag format;

    public Submission(Command command)
    {
        command.Arguments.Add(file);
        command.Add([requestId, labels, keepFile]);
        (parent, format, Project) = (new(command), new(command), new(command));
    }

    public ProjectFlags Project { get; }

    public ReadOptions Reading(ParseResult line) => Project.ReadOptions(line);

    /// <summary>With a parent, only the options that the flags state are set, so that it keeps the others.</summary>
    public (SolveOptions Options, ScheduleInput? Baseline) ReadOptions(ParseResult line, SolveFlags solving)
    {
        var read = solving.Read(line, Reading(line));
        if (parent.IsGiven(line) && !solving.NamesMethod(line))
            read.Options.ClearApproach();
        return read;
    }

    /// <summary>Null if a parent gives the project.</summary>
    public ProjectInput? ReadProject(ParseResult line) => (line.GetValue(file), parent.IsGiven(line)) switch
    {
        ({ } path, false) => new(path, Project, line),
        (null, true) => null,
        (null, false) => throw new CommandException("Name a project file, or a job to start from with --from."),
        _ => throw new CommandException("--from gives the project, so name no file. Put changes in --changes."),
    };

    /// <returns>The exit code.</returns>
    public async Task<int> SendAsync(
        ParseResult line, SchedulerClient client, SubmitJobRequest request, ProjectInput? input)
    {
        request.RequestId = line.GetValue(requestId) ?? "";
        foreach (var label in line.GetValue(labels) ?? [])
        {
            if (label.Split('=', 2) is not [var key, var value] || !request.Labels.TryAdd(key, value))
                throw new CommandException($"--label takes KEY=VALUE, with each key once, not '{label}'.");
        }

        // An older server would ignore these fields. It has no GetServerInfo either, so this call fails there.
        if (request is { Labels.Count: > 0 } or { Options.HasUnimprovedLimitSeconds: true })
            await client.GetServerInfoAsync();

        request.Parent = await parent.ReadAsync(line, client, Project);
        var job = line.GetValue(keepFile)
            ? (await client.SubmitFileJobAsync(new() { File = KeptFile.Of(input), Job = request })).Job
            : (await client.SubmitJobAsync(request)).Job;
        if (format.IsJson(line))
            FormatFlag.WriteJsonLine(job);
        else
            Screen.Out.Line(job.Id);
        return ExitCode.Success;
    }
}
