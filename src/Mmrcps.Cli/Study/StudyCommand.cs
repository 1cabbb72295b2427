using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Cli.Study;

internal static class StudyCommand
{
    private const string DefaultFolder = "mmrcps-study";

    public static Command Create()
    {
        var directory = new Argument<string>("DIRECTORY")
        {
            Description = "A folder of .mm files. The paper used PSPLIB's j10 set.",
        };
        var output = new Option<string>("--output", "-o")
        {
            HelpName = "FOLDER",
            Description = $"Where to write the figures as CSV and Figure 1 as SVG. Default: {DefaultFolder}.",
        };
        var command = new Command("study", "Reruns the paper's experiment, beside its Table 1.") { directory, output };
        command.SetAction(line =>
        {
            var folder = line.GetValue(output) ?? DefaultFolder;
            if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            {
                throw new CommandException($"--output takes a folder, not '{folder}'.");
            }

            var trials = RunTrials(FindFiles(line.GetRequiredValue(directory)));
            StudyTables.Print(trials, Screen.Out.Raw);
            Screen.Out.Flush();
            WriteFiles(trials, folder);
            return ExitCode.Success;
        });
        return command;
    }

    /// <summary>In ordinal order, which decides each file's seed.</summary>
    private static string[] FindFiles(string directory)
    {
        if (!Directory.Exists(directory))
        {
            var trouble = File.Exists(directory) ? "This is a file. Name its folder." : "There is no such folder.";
            throw new CommandException($"{directory}: {trouble}");
        }

        // The default options pass over hidden files, such as those that macOS adds to an archive.
        var options = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };
        string[] files = [.. Directory.EnumerateFiles(directory, "*.mm", options).Order(StringComparer.Ordinal)];
        return files.Length > 0
            ? files
            : throw new CommandException($"{directory}: There are no .mm files here. Name the folder that holds them.");
    }

    private static List<Trial> RunTrials(string[] paths)
    {
        var (trials, errors) = (new List<Trial>(), new List<string>());
        using var status = new StatusLine(Screen.Error, "");
        foreach (var (i, path) in paths.Index())
        {
            status.Show($"Project {i + 1} of {paths.Length}");
            var file = new InputFile(path);
            ProjectDocument? document = null;
            try
            {
                document = ProjectFile.Read(file.ReadBytes(), path, ReadOptions.Default);
                status.Above(() => file.ShowNotes(document.Notes));
                trials.Add(Trial.Run(Path.GetFileName(path), seed: i + 1, document.Project));
            }
            catch (InvalidFileException invalid)
            {
                errors.AddRange(invalid.Faults.Select(file.Describe));
            }
            catch (InvalidRequestException invalid) when (document is not null)
            {
                errors.AddRange(invalid.Faults.Select(
                    fault => file.Describe(new(document.Locate(fault.Path), fault.Path, fault.Message))));
            }
        }

        return errors.Count == 0 ? trials : throw new CommandException(errors);
    }

    private static void WriteFiles(List<Trial> trials, string folder)
    {
        Directory.CreateDirectory(folder);
        WriteLines("table-1.csv", StudyTables.Table1Csv(trials));
        WriteLines("costs.csv", StudyTables.CostsCsv(trials));
        var figure = new Figure1(trials);
        if (figure.IsEmpty)
        {
            Screen.Error.Note(
                "There is no Figure 1. It needs files named as in the j10 set, and solved by all 15 methods.");
            return;
        }

        WriteLines("figure-1.csv", StudyTables.Figure1Csv(figure));
        Write("figure-1.svg", figure.WriteSvg);

        void WriteLines(string name, IEnumerable<string> lines) => Write(name, stream =>
        {
            using var writer = new StreamWriter(stream, leaveOpen: true);
            writer.WriteLine(string.Join(writer.NewLine, lines));
        });

        void Write(string name, Action<Stream> write)
        {
            AtomicFile.Write(Path.Combine(folder, name), write);
            Screen.Error.Line($"Wrote {Path.Combine(folder, name)}", Style.Dim).Flush();
        }
    }
}
