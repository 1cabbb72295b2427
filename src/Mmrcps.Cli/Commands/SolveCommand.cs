using System.CommandLine;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Cli.Commands;

internal sealed class SolveCommand
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description =
            "Projects as xlsx, CSV, XER, MS Project XML, JSON, PSPLIB, MMLIB or ProGen/max. Use - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<bool> explain =
        new("--explain") { Description = "Shows each stage of the rule, and why its choices won." };

    private readonly Option<bool> replay =
        new("--replay") { Description = "Shows the final schedule stage by stage, in place of a rule's." };

    private readonly Option<bool> full =
        new("--full") { Description = "Shows every activity of a large plan on a terminal, and not only the brief." };

    private readonly SolveFlags solving;
    private readonly OutputFlag output;
    private readonly ResultFiles written;
    private readonly FormatFlag format;
    private readonly ProjectFlags project;
    private readonly ServerFlags server;

    private SolveCommand(Command command)
    {
        command.Arguments.Add(files);
        solving = new(command);
        command.Add([explain, replay, full]);
        (output, written) = (new(command, ResultFiles.Extensions), new(command));
        (format, project, server) = (new(command), new(command), new(command));
    }

    public static Command Create()
    {
        var command = new Command("solve", "Schedules projects, and shows each plan with its cost.");
        var solve = new SolveCommand(command);
        command.SetAction((line, _) => solve.RunAsync(line));
        return command;
    }

    private async Task<int> RunAsync(ParseResult line)
    {
        var paths = line.GetValue(files) is { Length: > 0 } named ? named
            : Console.IsInputRedirected ? ["-"]
            : throw new CommandException(
                "Name a project file, as in 'mmrcps solve project.json'. See 'mmrcps solve --help'.");
        var outputs = output.Read(line, paths[0], project.ChoicesPath(line));
        if (outputs.Length > 0 && paths.Length > 1)
        {
            throw new CommandException("--output holds one result, so it takes one project.");
        }

        using var scheduler = new Scheduler(server.Connect(line));
        var (options, baseline) = solving.Read(line, project.ReadOptions(line));
        var isTimedSearch = options is { Rule: null, Method: not Method.Rules }
            && (options.HasTimeLimitSeconds || options.HasUnimprovedLimitSeconds);
        var warmUp = isTimedSearch && !scheduler.IsRemote ? SolvePlan.WarmUpAsync() : null;
        var tasks = Prepare(line, paths, options, baseline, scheduler.IsRemote, rehearses: warmUp is not null);
        await (warmUp ?? Task.CompletedTask);
        using var interruption = new Interruption();
        var code = ExitCode.Success;
        foreach (var (i, task) in tasks.Index())
        {
            var result = await SolveAsync(line, task, isOneOfMany: tasks.Count > 1, scheduler, interruption.Token);
            code = Math.Max(code, result.Schedule is null ? ExitCode.NoSchedule : ExitCode.Success);
            var kept = outputs.Where(path => !WouldLoseBaseline(line, path, result));
            code = Math.Max(
                code, written.Write(line, kept, task.Input.Project, result, task.Input.Source, options.Baseline));
            if (interruption.Token.IsCancellationRequested && i + 1 < tasks.Count)
            {
                Screen.Error.Note($"Interrupted, with {Wording.Count(tasks.Count - i - 1, "file")} not solved.");
                return ExitCode.NoSchedule;
            }
        }

        return code;
    }

    /// <summary>
    /// Checks every file before any is solved, so that the n-th line of JSON is always the n-th file's.
    /// </summary>
    private List<Prepared> Prepare(
        ParseResult line, string[] paths, SolveOptions options, ScheduleInput? baseline, bool isRemote, bool rehearses)
    {
        options.ReplayStages = line.GetValue(replay);
        options.OmitStages = !options.ReplayStages && !line.GetValue(explain);

        // A script shows no progress, so it needs no improvements. A remote solve always sends them, because after
        // Ctrl-C the last one is the result.
        options.OmitImprovements = format.IsJson(line) && !Screen.Error.IsTerminal && !isRemote;
        var (tasks, errors) = (new List<Prepared>(), new List<string>());
        foreach (var path in paths)
        {
            try
            {
                var input = new ProjectInput(path, project, line);
                if (rehearses && tasks.Count + errors.Count == 0)
                {
                    SolvePlan.Rehearse(hasCalendars: input.Project.Calendar is not null);
                }

                var request = new SolveRequest { Project = input.Project, Options = options };
                tasks.Add(new(input, request, input.Check(() => SolvePlan.From(request), baseline)));
            }
            catch (CommandException refused)
            {
                errors.AddRange(refused.Errors);
            }
        }

        return errors.Count == 0 ? tasks : throw new CommandException([.. errors.Distinct()]);
    }

    private async Task<SolveResult> SolveAsync(
        ParseResult line, Prepared task, bool isOneOfMany, Scheduler scheduler, CancellationToken interruption)
    {
        var (input, isJson) = (task.Input, format.IsJson(line));
        if (!isJson)
        {
            var file = isOneOfMany && input.Title != input.File.Name ? $", from {input.File.Name}" : "";
            Screen.Out.Write(input.Title, Style.Bold).Line($"  {Size(input.Project)}{file}", Style.Dim).Line().Flush();
        }

        var explanation = task.Request.Options.OmitStages ? null : isJson ? Screen.Error : Screen.Out;
        var progress = new ProgressView(input.Title, task.Plan.SeeksCost, explanation);
        SolveResult result;
        using (progress)
        {
            result = await scheduler.SolveAsync(task.Request, task.Plan, progress.Show, interruption);
        }

        if (explanation is not null && !line.GetValue(replay) && !progress.HasExplained)
        {
            Screen.Error.Note("There are no stages to explain, because none of the paper's rules ran.");
        }

        if (interruption.IsCancellationRequested && result.Status is SolveStatus.Feasible or SolveStatus.NotFound)
        {
            result.Notes.Add("Interrupted. This is the best so far.");
        }

        if (!isJson)
        {
            var isStill = task.Request.Options.Baseline is not null && result is { Schedule: not null, Moves: [] };
            new ResultView(Screen.Out, input.Project) { IsInFull = line.GetValue(full) }.Write(result);
            Screen.Out.WriteNotes(isStill ? ["Nothing moved from the baseline."] : []);
            (isOneOfMany ? Screen.Out.Line() : Screen.Out).Flush();
        }

        // The notes from reading the file went to standard error earlier. The JSON and the files need them too.
        result.Notes.Add(input.Notes);
        if (isJson)
        {
            FormatFlag.WriteJsonLine(result);
        }

        return result;
    }

    private bool WouldLoseBaseline(ParseResult line, string path, SolveResult result)
    {
        var loses = result.Schedule is null && solving.BaselinePath(line) is { } baseline &&
            OutputFlag.IsSameFile(path, baseline);
        if (loses)
        {
            Screen.Error.Note($"{path} is the baseline, and is kept because there is no new schedule.");
        }

        return loses;
    }

    private static string Size(Project project) =>
        project.Activities.Count == 1 ? "1 activity" : $"{project.Activities.Count:N0} activities";

    private sealed record Prepared(ProjectInput Input, SolveRequest Request, SolvePlan Plan);
}
