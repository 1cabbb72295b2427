using Google.Protobuf;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Writes a result as a file to download.</summary>
internal static class Exports
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private delegate void Writer(Project project, SolveResult result, Stream stream);

    public static ExportResultResponse Write(ExportResultRequest request)
    {
        var response = new ExportResultResponse();
        (response.MediaType, var write) = request.Format switch
        {
            ExportFormat.Html => ("text/html", Report.WriteHtml),
            ExportFormat.Svg => ("image/svg+xml", Report.WriteSvg),
            ExportFormat.Csv => ("text/csv", WriterOf(FileFormat.Csv)),
            ExportFormat.Xlsx => (Workbook, WriterOf(FileFormat.Xlsx)),
            ExportFormat.Json => ("application/json", WriterOf(FileFormat.Json)),
            ExportFormat.Xer => ("application/octet-stream", PlanWriter(FileFormat.Xer, request.Source, response)),
            ExportFormat.Xml => ("application/xml", PlanWriter(FileFormat.Xml, request.Source, response)),
            ExportFormat.Choices => (Workbook, WriteChoices),
            _ => throw Invalid("format", "A format is needed: HTML, SVG, CSV, XLSX, JSON, XER, XML or CHOICES."),
        };
        var result = request.Result ?? throw Invalid("result", "A result is needed.");
        var verified = Drawings.Verify(request.Project, result.Schedule);
        if (result.Schedule is not null)
        {
            result.Schedule = verified.Valid
                ? verified.Schedule
                : throw Invalid("result.schedule", verified.Violations[0].Message);
        }

        using var file = new MemoryStream();
        try
        {
            write(request.Project, result, file);
        }
        catch (InvalidFileException unfit)
        {
            throw Invalid("format", unfit.Message);
        }

        response.Content = UnsafeByteOperations.UnsafeWrap(file.GetBuffer().AsMemory(0, (int)file.Length));
        return response;
    }

    private static Writer WriterOf(FileFormat format) =>
        (project, result, stream) => ResultFile.Write(project, result, format, stream);

    private static void WriteChoices(Project project, SolveResult result, Stream stream) =>
        ProjectFile.WriteChoices(project, result.Schedule, FileFormat.Xlsx, stream);

    private static Writer PlanWriter(FileFormat format, ReadProjectRequest? file, ExportResultResponse response)
    {
        var source = file is null ? null : PlanSource.Of(file.Content.Memory, Uploads.OptionsOf(file, "source."));
        return (project, result, stream) => response.Notes.Add(PlanFile.Write(
            project,
            result.Schedule ?? throw Invalid("result.schedule", "A planning tool's file needs a schedule."),
            source,
            format,
            stream));
    }

    private static InvalidRequestException Invalid(string path, string message) => new([new(path, message)]);
}
