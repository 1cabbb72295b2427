using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Cli.Commands;

internal static class NewCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file to write: .xlsx, .csv or .json.",
            DefaultValueFactory = _ => "project.xlsx",
        };
        var force = new Option<bool>("--force") { Description = "Replaces the file if it exists." };
        var placement = Flag.Choice(
            "--placement", "Where work goes when its cost does not say. Default: early.", Placement.Early,
            Placement.Late);
        var command = new Command("new", "Writes a starter sheet: a small project to write over.")
        {
            file,
            force,
            placement,
        };
        command.SetAction(line =>
        {
            var path = line.GetRequiredValue(file);
            var target = new ProjectTarget(path, FileFormat.Xlsx, FileFormat.Csv, FileFormat.Json);
            target.RefuseIfItExists(line.GetValue(force));
            var code = target.Write((format, stream) =>
                StarterSheet.Write(format, stream, line.GetValue(placement) ?? Placement.Early));
            if (code == ExitCode.Success)
                Screen.Out.Line($"Edit it, then run: mmrcps solve {ProjectTarget.InShell(path)} --output plan.html");
            return code;
        });
        return command;
    }
}
