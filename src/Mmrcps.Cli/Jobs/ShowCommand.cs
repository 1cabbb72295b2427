using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Client;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary><c>jobs get</c>, and <c>jobs watch</c>, which first waits for the job to end.</summary>
internal sealed class ShowCommand
{
    private readonly Argument<string> jobId = JobsCommand.IdArgument();
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Shows each stage of the rule, and why its choices won.",
    };

    private readonly bool waits;
    private readonly OutputFlag output;
    private readonly FormatFlag format;

    private ShowCommand(Command command, bool waits)
    {
        command.Arguments.Add(jobId);
        if (waits)
            command.Options.Add(explain);
        (this.waits, output, format) = (waits, new(command, ResultFiles.Extensions), new(command));
    }

    public static Command Create(string name, string description, bool waits)
    {
        var command = new Command(name, description);
        return command.Calling(new ShowCommand(command, waits).RunAsync);
    }

    private async Task<int> RunAsync(ParseResult line, SchedulerClient client)
    {
        var id = line.GetRequiredValue(jobId);
        var outputs = output.Read(line, id);
        var submitted = await client.GetJobAsync(new() { JobId = id, IncludeProject = true });
        var job = submitted.Job;
        if (waits)
        {
            await FollowAsync(line, client, submitted);
            job = (await client.GetJobAsync(new() { JobId = id })).Job;
        }

        if (format.IsJson(line))
        {
            FormatFlag.WriteJsonLine(job);
        }
        else
        {
            JobTable.Write([job]);
            if (job.Result is not null)
                new ResultView(Screen.Out.Line(), submitted.Project).Write(job.Result);
            Screen.Out.Flush();
        }

        if (job.State == JobState.Failed)
            throw new CommandException($"The job failed. {job.Failure}", ExitCode.ServerFailed);
        if (job.Result is not null)
        {
            var code = job.Result.Schedule is null ? ExitCode.NoSchedule : ExitCode.Success;
            return Math.Max(
                code, ResultFiles.Write(outputs, submitted.Project, job.Result, null, submitted.Options?.Baseline));
        }

        if (waits || outputs.Length > 0)
            throw new CommandException($"The job goes on. See 'mmrcps jobs watch {id}'.", ExitCode.NoSchedule);
        return ExitCode.Success;
    }

    private async Task FollowAsync(ParseResult line, SchedulerClient client, GetJobResponse submitted)
    {
        var job = submitted.Job;
        var plan = SolvePlan.From(new() { Project = submitted.Project, Options = submitted.Options });
        var title = job.ProjectName.Length > 0 ? job.ProjectName : job.Id;
        var explanation = !line.GetValue(explain) ? null : format.IsJson(line) ? Screen.Error : Screen.Out;
        using var interruption = new Interruption();
        using var progress = new ProgressView(title, plan.SeeksCost, explanation);
        try
        {
            await foreach (var message in client.WatchJobAsync(new() { JobId = job.Id }, interruption.Token))
            {
                progress.Show(message.EventCase switch
                {
                    WatchJobResponse.EventOneofCase.Stage => new() { Stage = message.Stage },
                    WatchJobResponse.EventOneofCase.Skipped => new() { Skipped = message.Skipped },
                    _ => new() { Improvement = message.Improvement },
                });
            }
        }
        catch (OperationCanceledException)
        {
            // The job goes on, and how it stands is shown next.
        }
    }
}
