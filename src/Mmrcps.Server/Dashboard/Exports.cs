using Google.Protobuf;
using Mmrcps.Formats;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Writes a result or a project as a file to download.</summary>
internal static class Exports
{
    private const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private delegate void Writer(Project project, SolveResult result, Stream stream, CancellationToken cancel);

    public static ExportProjectResponse Write(ExportProjectRequest request, CancellationToken cancel)
    {
        var (mediaType, format) = request.Format switch
        {
            ExportFormat.Csv => ("text/csv", FileFormat.Csv),
            ExportFormat.Xlsx => (Workbook, FileFormat.Xlsx),
            ExportFormat.Json => ("application/json", FileFormat.Json),
            _ => throw Invalid("format", "A format is needed: CSV, XLSX or JSON."),
        };
        Drawings.Verify(request.Project, null, cancel);
        var content = Content(file => ProjectFile.Write(request.Project, format, file, cancel), cancel);
        return new() { MediaType = mediaType, Content = content };
    }

    public static ExportResultResponse Write(ExportResultRequest request, CancellationToken cancel)
    {
        var response = new ExportResultResponse();
        (response.MediaType, var write) = request.Format switch
        {
            ExportFormat.Html => ("text/html", ReportWriter(request, Report.WriteHtml)),
            ExportFormat.Svg => ("image/svg+xml", ReportWriter(request, Report.WriteSvg)),
            ExportFormat.Csv => ("text/csv", WriterOf(FileFormat.Csv)),
            ExportFormat.Xlsx => (Workbook, WriterOf(FileFormat.Xlsx)),
            ExportFormat.Json => ("application/json", WriterOf(FileFormat.Json)),
            ExportFormat.Xer => ("application/octet-stream", PlanWriter(FileFormat.Xer, request, response)),
            ExportFormat.Xml => ("application/xml", PlanWriter(FileFormat.Xml, request, response)),
            ExportFormat.Choices => (Workbook, WriteChoices),
            _ => throw Invalid("format", "A format is needed: HTML, SVG, CSV, XLSX, JSON, XER, XML or CHOICES."),
        };
        var result = request.Result ?? throw Invalid("result", "A result is needed.");
        var verified = Drawings.Verify(request.Project, result.Schedule, cancel);
        if (result.Schedule is not null)
        {
            result.Schedule = verified.Valid
                ? verified.Schedule
                : throw Invalid("result.schedule", verified.Violations[0].Message);
        }

        response.Content = Content(file => write(request.Project, result, file, cancel), cancel);
        return response;
    }

    private static ByteString Content(Action<Stream> write, CancellationToken cancel)
    {
        using var file = new MemoryStream();
        try
        {
            write(new MeteredStream(file, _ => cancel.ThrowIfCancellationRequested()));
        }
        catch (InvalidFileException unfit)
        {
            throw Invalid("format", unfit.Message);
        }

        return UnsafeByteOperations.UnsafeWrap(file.GetBuffer().AsMemory(0, (int)file.Length));
    }

    private static Writer WriterOf(FileFormat format) =>
        (project, result, stream, cancel) => ResultFile.Write(project, result, format, stream, cancel);

    private static void WriteChoices(Project project, SolveResult result, Stream stream, CancellationToken cancel) =>
        ProjectFile.WriteChoices(project, result.Schedule, FileFormat.Xlsx, stream, cancel);

    private static Writer PlanWriter(FileFormat format, ExportResultRequest request, ExportResultResponse response)
    {
        var source = request.Source is { } file
            ? PlanSource.Of(file.Content.Memory, Uploads.OptionsOf(file, "source."))
            : null;
        return (project, result, stream, cancel) => response.Notes.Add(PlanFile.Write(
            project,
            result.Schedule ?? throw Invalid("result.schedule", "A planning tool's file needs a schedule."),
            source,
            format,
            request.ResourceLinks,
            stream,
            EarlyDates.Of,
            cancel));
    }

    private static Writer ReportWriter(
        ExportResultRequest request, Action<Project, SolveResult, Stream, Schedule?, CancellationToken> write)
    {
        var faults = new FaultList();
        Drawings.Check(request.Result?.Risk, "result.risk", faults);
        faults.ThrowIfAny();
        return (project, result, stream, cancel) => write(project, result, stream, request.Baseline, cancel);
    }

    private static InvalidRequestException Invalid(string path, string message) => new([new(path, message)]);
}
