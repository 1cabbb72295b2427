using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Client;
using Mmrcps.Planning;
using Mmrcps.Server.Protocol;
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

    private readonly Option<bool> brief = new("--brief") { Description = "Shows how it stands, without its plan." };
    private readonly Option<int?> point =
        Flag.Whole("--point", "Shows and writes the plan of this point of a curve. The first is 1.");

    private readonly bool waits;
    private readonly OutputFlag output;
    private readonly ResultFiles written;
    private readonly FormatFlag format;

    private ShowCommand(Command command, bool waits)
    {
        command.Arguments.Add(jobId);
        command.Add([waits ? explain : brief, point]);
        (output, written) = (new(command, ResultFiles.Extensions), new(command));
        (this.waits, format) = (waits, new(command));
    }

    public static Command Create(string name, string description, bool waits)
    {
        var command = new Command(name, description);
        return command.WithClient(new ShowCommand(command, waits).RunAsync);
    }

    private async Task<int> RunAsync(ParseResult line, SchedulerClient client)
    {
        var (id, isBrief, number) = (line.GetRequiredValue(jobId), line.GetValue(brief), line.GetValue(point));
        var outputs = output.Read(line, id);
        if (isBrief && (outputs.Length > 0 || number is not null))
            throw new CommandException("--brief leaves out the plan, so it goes with neither --output nor --point.");

        var submitted = await client.GetJobAsync(
            new() { JobId = id, IncludeProject = !isBrief, View = isBrief || waits ? JobView.Basic : JobView.Full });
        RefuseUnsuitableFlags(submitted.Job.Kind, outputs, number);
        var (job, project) = (submitted.Job, submitted.Project);
        if (waits)
        {
            var screen = format.IsJson(line) ? Screen.Error : Screen.Out;
            await JobProgress.FollowAsync(client, submitted, explanation: line.GetValue(explain) ? screen : null);
            job = (await client.GetJobAsync(new() { JobId = id })).Job;
        }

        if (number is { } wanted)
            await ChoosePointAsync(client, job, project, wanted);

        if (format.IsJson(line))
            FormatFlag.WriteJsonLine(job);
        else
            Write(job, project);

        if (job.State == JobState.Failed)
            throw new CommandException($"The job failed. {job.Failure}", ExitCode.ServerFailed);
        if (job.EndTime is null && job.Result is null)
        {
            return waits || outputs.Length > 0
                ? throw new CommandException($"The job goes on. See 'mmrcps jobs watch {id}'.", ExitCode.NoSchedule)
                : ExitCode.Success;
        }

        var code = job.HasTotalCost || job is { Kind: JobKind.Risk, State: JobState.Done } or { Risk: not null }
            ? ExitCode.Success
            : ExitCode.NoSchedule;
        if (job.Result is not null && outputs.Length > 0)
        {
            var source = await KeptFile.FetchAsync(client, job);
            return Math.Max(
                code, written.Write(line, outputs, project, job.Result, source, submitted.Options?.Baseline));
        }

        return job.Points is [{ Result.Schedule: not null }, ..]
            ? CurveFiles.Write(outputs, project, job.ProjectName.Length > 0 ? job.ProjectName : id, PointsOf(job))
            : code;
    }

    /// <summary>Runs before the wait, so that the user hears of a wrong flag at once.</summary>
    private static void RefuseUnsuitableFlags(JobKind kind, string[] outputs, int? number)
    {
        if (number is not null && kind != JobKind.Tradeoff)
            throw new CommandException("--point is for a curve, and this job is not one.");
        if (kind == JobKind.Risk && outputs.Length > 0)
            throw new CommandException("A simulation has no file to write. --format json gives its figures.");
        if (kind == JobKind.Tradeoff && number is null && outputs.FirstOrDefault(path =>
            !CurveFiles.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)) is { } unfit)
        {
            throw new CommandException(
                $"--output {unfit}: A curve is written as .svg or .csv. For a plan, give --point.");
        }
    }

    /// <summary>Makes a point the job's result, and its deadline or limit the project's.</summary>
    private static async Task ChoosePointAsync(SchedulerClient client, Job job, Project project, int number)
    {
        if (number < 1 || number > job.PointCount)
            throw new CommandException(
                $"There is no point {number}. The curve has {job.PointCount}, and the first is 1.");

        var chosen = (await client.WatchJobAsync(new() { JobId = job.Id, AfterEventNumber = number - 1 })
            .FirstAsync(message => message.Point is not null)).Point;
        job.Points.Clear();
        job.Result = chosen.Result;
        TradeoffPlan.Restate(project, chosen.As<TradeoffResponse>());
    }

    private static void Write(Job job, Project project)
    {
        JobTable.Write([job]);
        if ((job.Result ?? (job.Points is [{ Result.Schedule: null } only] ? only.Result : null)) is { } result)
        {
            new ResultView(Screen.Out.Line(), project).Write(result);
        }
        else if (job.Points.Count > 0)
        {
            CurveView.Write(Screen.Out.Line(), project, PointsOf(job));
        }
        else if (job.Risk is { } figures)
        {
            new RiskView(Screen.Out.Line(), project, figures.Risk).Write();
            Screen.Out.WriteNotes(figures.Notes);
        }

        Screen.Out.Flush();
    }

    private static List<TradeoffResponse> PointsOf(Job job) => [.. job.Points.Select(Twins.As<TradeoffResponse>)];
}
