using System.CommandLine;
using Mmrcps.Cli.Input;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("INPUT") { Description = ProjectInput.Description };
        var target = new Argument<string>("OUTPUT") { Description = "The file to write: .xlsx, .csv or .json." };
        var command = new Command("convert", "Writes a project in another format, with nothing lost.")
        {
            source,
            target,
        };
        var flags = new ProjectFlags(command);
        command.SetAction(line =>
        {
            var output =
                new ProjectTarget(line.GetRequiredValue(target), FileFormat.Xlsx, FileFormat.Csv, FileFormat.Json);
            output.RefuseToReplace(line.GetRequiredValue(source), flags.ChoicesPath(line));
            var input = new ProjectInput(line.GetRequiredValue(source), flags, line);

            // A sheet has no place for some faults, such as a demand for an unknown resource, and would lose them.
            var project = input.Check(() =>
                ProjectValidation.Faults(input.Project) is [_, ..] faults
                    ? throw new InvalidRequestException(faults)
                    : input.Project);
            return output.Write((format, stream) => ProjectFile.Write(project, format, stream));
        });
        return command;
    }
}
