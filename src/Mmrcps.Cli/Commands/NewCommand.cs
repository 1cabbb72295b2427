using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;

namespace Mmrcps.Cli.Commands;

internal static class NewCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = ProjectTarget.Description,
            DefaultValueFactory = _ => "project.xlsx",
        };
        var force = new Option<bool>("--force") { Description = "Replaces the file if it exists." };
        var command = new Command("new", "Writes a starter sheet: a small project to write over.") { file, force };
        command.SetAction(line =>
        {
            var path = line.GetRequiredValue(file);
            var target = new ProjectTarget(path);
            if (File.Exists(path) && !line.GetValue(force))
            {
                throw new CommandException(
                    $"{path} already exists. Choose another name, or give --force to replace it.");
            }

            var code = target.Write(StarterSheet.Write);
            var word = path.Contains(' ') ? $"\"{path}\"" : path;
            if (code == ExitCode.Success)
                Screen.Out.Line($"Edit it, then run: mmrcps solve {word} --output plan.html");
            return code;
        });
        return command;
    }
}
