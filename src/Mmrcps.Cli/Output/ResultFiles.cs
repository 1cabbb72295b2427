using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

/// <summary>Writes a result to files, with the flag that says how a planning tool's file holds its dates.</summary>
internal sealed class ResultFiles
{
    public static readonly string[] Extensions = [".html", ".svg", ".csv", ".xlsx", ".json", ".xer", ".xml"];

    private readonly Option<bool> resourceLinks = new("--resource-links")
    {
        Description = "In a written .xer or .xml, links activities that share a resource in place of constraints.",
    };

    public ResultFiles(Command command) => command.Options.Add(resourceLinks);

    /// <returns>The exit code.</returns>
    public int Write(
        ParseResult line, IEnumerable<string> paths, Project project, SolveResult result, PlanSource? source,
        Schedule? baseline = null)
    {
        var code = ExitCode.Success;
        foreach (var path in paths)
        {
            var (format, notes) = (FileFormats.FromExtension(path), new List<string>());
            var isPlan = format is FileFormat.Xer or FileFormat.Xml;
            if (isPlan && result.Schedule is null)
            {
                Screen.Error.Note($"{path} was not written, as there is no schedule.");
                continue;
            }

            code = Math.Max(code, OutputFlag.Write([path], (extension, stream) =>
            {
                if (isPlan)
                {
                    notes = PlanFile.Write(
                        project, result.Schedule!, source, format!.Value, line.GetValue(resourceLinks), stream,
                        EarlyDates.Of, default);
                }
                else if (format is { } table)
                    ResultFile.Write(project, result, table, stream);
                else if (extension == ".html")
                    Report.WriteHtml(project, result, stream, baseline);
                else
                    Report.WriteSvg(project, result, stream, baseline);
            }));
            notes.ForEach(note => Screen.Error.Note($"{path}: {note}"));
        }

        return code;
    }
}
