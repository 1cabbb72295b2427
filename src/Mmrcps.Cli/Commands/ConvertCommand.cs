using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Views;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;

namespace Mmrcps.Cli.Commands;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var source = new Argument<string>("INPUT") { Description = ProjectInput.Description };
        var target = new Argument<string>("OUTPUT")
        {
            Description = "The file to write: .xlsx, .csv or .json, or for a planning tool .xer or .xml.",
        };
        var command = new Command("convert", "Writes a project in another format.") { source, target };
        var (flags, written) = (new ProjectFlags(command), new ResultFiles(command));
        command.SetAction(line =>
        {
            var path = line.GetRequiredValue(target);
            var output = new ProjectTarget(
                path, FileFormat.Xer, FileFormat.Xml, FileFormat.Xlsx, FileFormat.Csv, FileFormat.Json);
            output.RefuseToReplace(line.GetRequiredValue(source), flags.ChoicesPath(line));
            var input = new ProjectInput(line.GetRequiredValue(source), flags, line);

            // A sheet has no place for some faults, such as a demand for an unknown resource, and would lose them.
            var project = input.Project;
            input.ThrowIfFaulty(ProjectValidation.Faults(project));
            if (output.Format is not (FileFormat.Xer or FileFormat.Xml))
                return output.Write((format, stream) => ProjectFile.Write(project, format, stream));
            if (input.Source is { } plan && plan.Format == output.Format && !flags.ChangesProject(line))
                return output.Write((_, stream) => stream.Write(plan.Content.Span));

            // A planning tool's file has one mode and dates for each activity, which takes a solve.
            var result = input.Solve(project);
            return result.Schedule is null
                ? throw new CommandException(
                    $"{path} needs a schedule, and there is none. {ResultView.Why(result.Cause)}")
                : written.Write(line, [path], project, result, input.Source);
        });
        return command;
    }
}
