using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Cli.Output;

internal static class ResultFiles
{
    public static readonly string[] Extensions = [".html", ".svg", ".csv", ".xlsx", ".json"];

    /// <returns>The exit code.</returns>
    public static int Write(IEnumerable<string> paths, Project project, SolveResult result) =>
        OutputFlag.Write(paths, (extension, stream) => Write(extension, project, result, stream));

    private static void Write(string extension, Project project, SolveResult result, Stream stream)
    {
        if (extension == ".html")
        {
            Report.WriteHtml(project, result, stream);
        }
        else if (extension == ".svg")
        {
            Report.WriteSvg(project, result, stream);
        }
        else
        {
            ResultFile.Write(project, result, FileFormats.FromExtension(extension)!.Value, stream);
        }
    }
}
