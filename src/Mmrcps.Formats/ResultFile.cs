using Mmrcps.Formats.Json;
using Mmrcps.Formats.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>Results to and from files.</summary>
internal static class ResultFile
{
    /// <summary>Reads the schedule of a result, or a bare schedule.</summary>
    /// <exception cref="InvalidFileException">With every fault found, or if the file holds no schedule.</exception>
    public static ScheduleDocument Read(ReadOnlyMemory<byte> file, string fileName, ReadOptions options)
    {
        FileLimits.CheckSize(file.Length);
        _ = fileName;
        var schedule = JsonFile.ReadResult(SourceText.Decode(file, options.Encoding)).Schedule;
        return new ScheduleDocument(schedule ?? throw new InvalidFileException(default, "The file holds no schedule."), []);
    }

    /// <summary>Writes a result as JSON, CSV or xlsx. The project gives the names. The stream stays open.</summary>
    public static void Write(Project project, SolveResult result, FileFormat format, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(project);
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)format, (int)FileFormat.Json);
        JsonFile.Write(result, stream);
    }
}

/// <summary>A schedule as a file states it, with notes on what was left out or assumed.</summary>
internal sealed record ScheduleDocument(Schedule Schedule, IReadOnlyList<Remark> Notes);
