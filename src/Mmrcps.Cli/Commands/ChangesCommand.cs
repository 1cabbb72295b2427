using System.CommandLine;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Cli.Commands;

internal static class ChangesCommand
{
    public static Command Create()
    {
        var oldPath =
            new Argument<string>("OLD") { Description = "The earlier update, in any format that solve reads." };
        var newPath = new Argument<string>("NEW") { Description = "The later update." };
        var command =
            new Command("changes", "Says why a project's finish moved between two updates.") { oldPath, newPath };
        var (format, reading, server) =
            (new FormatFlag(command), new ProjectFlags(command, onlyReads: true), new ServerFlags(command));
        command.SetAction(async (line, cancellation) =>
        {
            using var client = server.Connect(line);
            var old = new ProjectInput(line.GetRequiredValue(oldPath), reading, line);
            var next = new ProjectInput(line.GetRequiredValue(newPath), reading, line);
            var request = new ChangesRequest { OldProject = old.Project, NewProject = next.Project };

            // Comparing here first gives faults their lines and cells.
            var response = Compare(request, old, next);
            response = client is null ? response : await client.ChangesAsync(request, cancellation);
            if (format.IsJson(line))
            {
                FormatFlag.WriteJsonLine(response);
            }
            else
            {
                Screen.Out.Write(next.Title, Style.Bold).Line(
                    $"  {old.File.Name} to {next.File.Name}", Style.Dim).Line();
                new ChangesView(Screen.Out, request, response).Write();
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static ChangesResponse Compare(ChangesRequest request, ProjectInput old, ProjectInput next)
    {
        try
        {
            var response = UpdateComparison.Run(request);
            old.ThrowIfFaulty([]);
            next.ThrowIfFaulty([]);
            return response;
        }
        catch (InvalidRequestException invalid)
        {
            // The faults are all of one project. Its file knows their paths without the "old_" or "new_" in front.
            var faulty = invalid.Faults[0].Path.StartsWith("old_", StringComparison.Ordinal) ? old : next;
            faulty.ThrowIfFaulty(
                [.. invalid.Faults.Select(one => one with { Path = one.Path[(one.Path.IndexOf('_') + 1)..] })]);
            throw;
        }
    }
}
