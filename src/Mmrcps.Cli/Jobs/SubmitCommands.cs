using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Planning;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary>
/// The commands that store a job: one for each kind, with the flags of the command that it stands for.
/// </summary>
internal static class SubmitCommands
{
    public static Command Solve()
    {
        var replay = new Option<bool>("--replay")
        {
            Description = "Stores the final schedule as stages, in place of a rule's, for 'jobs watch --explain'.",
        };
        var command = new Command("submit", "Stores a solve as a job, and prints the job's id.") { replay };
        var (solving, submission) = (new SolveFlags(command), new Submission(command));
        return command.WithClient((line, client) =>
        {
            var (options, baseline) = submission.ReadOptions(line, solving);
            options.ReplayStages = line.GetValue(replay);
            var input = submission.ReadProject(line);
            input?.Check(
                () => SolvePlan.From(new SolveRequest { Project = input.Project, Options = options }), baseline);
            return submission.SendAsync(line, client, new() { Project = input?.Project, Options = options }, input);
        });
    }

    public static Command Tradeoff()
    {
        var command = new Command("tradeoff", "Stores a curve of cost against the deadline or a resource as a job.");
        var (flags, solving, submission) =
            (new CurveFlags(command), new SolveFlags(command, isCurve: true), new Submission(command));
        return command.WithClient((line, client) =>
        {
            flags.RefuseUnusedDeadline(line, submission.Project);
            var (options, baseline) = submission.ReadOptions(line, solving);
            var input = submission.ReadProject(line);
            var curve = new TradeoffJob
            {
                Project = input?.Project,
                Options = options,
                MaxPoints = flags.MaxPoints(line),
                Against = flags.Against(line),
            };
            input?.Check(() => TradeoffPlan.From(curve.As<TradeoffRequest>()), baseline);
            return submission.SendAsync(line, client, new() { Tradeoff = curve }, input);
        });
    }

    public static Command Risk()
    {
        var command = new Command("risk", "Stores the simulation of a schedule as a job.");
        var (simulation, submission) = (new RiskFlags(command), new Submission(command));
        var result = new Argument<string?>("RESULT")
        {
            Description = "A result or a bare schedule, as JSON, CSV or xlsx. With --from, it is that job's.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Arguments.Add(result);
        return command.WithClient((line, client) =>
        {
            var input = submission.ReadProject(line);
            var path = line.GetValue(result);
            if (input is not null && path is null)
                throw new CommandException("Name the schedule too, as in 'mmrcps jobs risk project.json plan.json'.");

            var stated = path is null ? null : new ScheduleInput(path, submission.Reading(line));
            var request = simulation.Read(line, input?.Project, stated?.Schedule);
            input?.Check(() => RiskPlan.From(request), stated);
            return submission.SendAsync(line, client, new() { Risk = request.As<RiskJob>() }, input);
        });
    }
}
