using System.CommandLine;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;

namespace Mmrcps.Cli.Commands;

internal static class RiskCommand
{
    public static Command Create()
    {
        var (projectPath, resultPath) = ScheduleInput.Arguments();
        var command = new Command("risk", "Simulates anyone's schedule, for its chance of finishing on time.")
        {
            projectPath, resultPath,
        };
        var simulation = new RiskFlags(command);
        var (format, project, server) = (new FormatFlag(command), new ProjectFlags(command), new ServerFlags(command));
        command.SetAction(async (line, cancellation) =>
        {
            using var client = server.Connect(line);
            var input = new ProjectInput(line.GetRequiredValue(projectPath), project, line);
            var stated = new ScheduleInput(line.GetRequiredValue(resultPath), project.ReadOptions(line));
            var request = simulation.Read(line, input.Project, stated.Schedule);
            var plan = input.Check(() => RiskPlan.From(request), stated);
            var response = client is null
                ? plan.Run(RunLimits.None, cancellation)
                : await client.RiskAsync(request, cancellation);
            if (format.IsJson(line))
            {
                FormatFlag.WriteJsonLine(response);
            }
            else
            {
                new RiskView(Screen.Out.Line(input.Title, Style.Bold).Line(), input.Project, response.Risk).Write();
                Screen.Out.WriteNotes(response.Notes).Flush();
            }

            return ExitCode.Success;
        });
        return command;
    }
}
