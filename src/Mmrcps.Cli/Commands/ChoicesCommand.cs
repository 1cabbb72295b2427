using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Cli.Commands;

internal static class ChoicesCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("PROJECT") { Description = ProjectInput.Description };
        var sheet = new Argument<string>("SHEET")
        {
            Description = "The file to write: .xlsx or .csv.",
            DefaultValueFactory = _ => "choices.xlsx",
        };
        var force = new Option<bool>("--force") { Description = "Replaces the file if it exists." };
        var command = new Command("choices", "Writes a sheet to fill in with measures, bids and limits.")
        {
            source,
            sheet,
            force,
        };
        var flags = new ProjectFlags(command);
        command.SetAction(line =>
        {
            var (project, path) = (line.GetRequiredValue(source), line.GetRequiredValue(sheet));
            var target = new ProjectTarget(path, FileFormat.Xlsx, FileFormat.Csv);
            target.RefuseToReplace(project);
            target.RefuseIfItExists(line.GetValue(force));
            var input = new ProjectInput(project, flags, line);
            var schedule = Earliest(input);
            var code =
                target.Write((format, stream) => ProjectFile.WriteChoices(input.Project, schedule, format, stream));
            var next = $"mmrcps solve {ProjectTarget.InShell(project)} --with {ProjectTarget.InShell(path)}";
            if (code == ExitCode.Success)
                Screen.Out.Line($"Fill it in, then run: {next}");
            return code;
        });
        return command;
    }

    // A deadline that cannot yet be met is the usual reason to look for bids, so the floats are found without it.
    private static Schedule? Earliest(ProjectInput input)
    {
        var project = input.Project.Clone();
        project.ClearDeadline();
        (project.DeadlineDate, project.Placement) = ("", Placement.Early);
        return input.Solve(project).Schedule;
    }
}
