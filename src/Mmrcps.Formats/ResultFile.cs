using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Json;
using Mmrcps.Formats.Layouts;
using Mmrcps.Formats.Sheets;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>Results to and from files.</summary>
internal static class ResultFile
{
    /// <summary>Reads the schedule of a result, or a bare schedule, from JSON, CSV or xlsx.</summary>
    /// <exception cref="InvalidFileException">With every fault found, or if the file holds no schedule.</exception>
    public static ScheduleDocument Read(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        var input = new SourceFile(file, fileName, options);
        return input.Format switch
        {
            FileFormat.Csv or FileFormat.Xlsx => ScheduleSheetReader.Read(input.Sheets(), options),
            FileFormat.Json when JsonFile.ReadSchedule(input.Text, options.Cancellation) is { } document => document,
            FileFormat.Xer or FileFormat.Xml => throw new InvalidFileException(
                default,
                "A planning tool's file is read as a project. For its schedule, solve it with a .json output."),
            _ => throw new InvalidFileException(default, "The file holds no schedule."),
        };
    }

    /// <summary>Writes a result as JSON, CSV or xlsx. The project gives the names. The stream stays open.</summary>
    public static void Write(
        Project project, SolveResult result, FileFormat format, Stream stream,
        CancellationToken cancellation = default) =>
        MessageWriter.Write(result, () => ResultSheets.Of(project, result), format, stream, cancellation);
}
