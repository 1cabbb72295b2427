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

internal static class VerifyCommand
{
    public static Command Create()
    {
        var (projectPath, resultPath) = ScheduleInput.Arguments();
        var command = new Command("verify", "Checks and prices anyone's schedule.") { projectPath, resultPath };
        var (format, project, server) = (new FormatFlag(command), new ProjectFlags(command), new ServerFlags(command));
        command.SetAction(async (line, cancellation) =>
        {
            using var client = server.Connect(line);
            var input = new ProjectInput(line.GetRequiredValue(projectPath), project, line);
            var stated = new ScheduleInput(line.GetRequiredValue(resultPath), project.ReadOptions(line));
            var request = new VerifyRequest { Project = input.Project, Schedule = stated.Schedule };

            // Checking here first gives faults their lines and cells.
            var response = input.Check(() => Verification.Run(request), stated);
            response = client is null ? response : await client.VerifyAsync(request, cancellation);
            if (format.IsJson(line))
            {
                FormatFlag.WriteJsonLine(response);
            }
            else
            {
                Write(Screen.Out, input, response);
            }

            return response.Valid ? ExitCode.Success : ExitCode.NoSchedule;
        });
        return command;
    }

    private static void Write(Screen screen, ProjectInput input, VerifyResponse response)
    {
        screen.Line(input.Title, Style.Bold).Line();
        foreach (var violation in response.Violations)
        {
            screen.Write("  ✗ ", Style.Red).Paragraph(violation.Message, 4);
        }

        if (response.ViolationCount - response.Violations.Count is > 0 and var unlisted)
        {
            screen.Line($"  … and {unlisted:N0} more.", Style.Dim);
        }

        var view = new ResultView(response.Valid ? screen : screen.Line(), input.Project);
        if (response.Schedule is { } schedule)
        {
            view.WriteTotals(schedule);
        }

        var (status, style, broken) = response.Valid
            ? ("valid", Style.Green, "no constraint")
            : ("invalid", Style.Red, Wording.Count(response.ViolationCount, "constraint"));
        screen.WriteVerdict(status, style, $"it breaks {broken}");
    }
}
