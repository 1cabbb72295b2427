using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Mspdi;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Xer;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>Plans to and from the files of Primavera and MS Project.</summary>
internal static class PlanFile
{
    /// <exception cref="InvalidFileException">With every fault found.</exception>
    public static ProjectDocument Read(ReadOnlyMemory<byte> file, FileFormat format, ReadOptions options) =>
        Open(file, format, options).Document;

    /// <summary>
    /// Writes a schedule for a planning tool. If the project came from that tool's file, it is that file with only
    /// what the schedule changes. The stream stays open.
    /// </summary>
    /// <param name="project">A valid project.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    /// <param name="source">Where the project came from, if that is known.</param>
    /// <param name="format">XER or XML.</param>
    /// <param name="stream">Takes the file.</param>
    /// <param name="reschedule">Gives a project's early dates, by which the written file is checked.</param>
    /// <param name="cancellation">Stops the writing, with an <see cref="OperationCanceledException"/>.</param>
    /// <returns>What the planner should know, such as which constraints were added.</returns>
    /// <exception cref="InvalidFileException">
    /// The format cannot hold the plan, or the source is not the project's.
    /// </exception>
    public static List<string> Write(
        Project project,
        Schedule schedule,
        PlanSource? source,
        FileFormat format,
        Stream stream,
        Func<Project, CancellationToken, Schedule?> reschedule,
        CancellationToken cancellation)
    {
        if (source?.Format == format)
        {
            using var file = new MemoryStream();
            var revised = WriteBack(project, schedule, source, format, file);
            var options = source.Options with { Limits = KeptLimits.None, Cancellation = cancellation };
            var (written, _, document) = Open(file.ToArray(), format, options);
            if (reschedule(document.Project, cancellation) is { } dates)
                ReadBack.Compare(revised, written, document.Project, dates);
            file.WriteTo(stream);
            return revised.Notes;
        }

        // A project with no dates starts next Monday.
        var today = DateOnly.FromDateTime(TimeProvider.System.GetLocalNow().Date);
        var monday = today.AddDays(7 - (((int)today.DayOfWeek + 6) % 7));
        var revision = PlanExport.Of(project, schedule, monday, format);
        new Holds(revision, statusMovesWork: format == FileFormat.Xer).Find();
        if (format == FileFormat.Xer)
            XerWriter.Write(revision, source?.Options.Encoding, today, stream);
        else
            new MspdiWriter(revision).Write(stream);
        return revision.Notes;
    }

    private static PlanRevision WriteBack(
        Project project, Schedule schedule, PlanSource source, FileFormat format, Stream stream)
    {
        var (plan, xer, _) = Open(source.Content, format, source.Options);
        if (project.Calendar is not { PeriodMinutes: 1 } calendar)
            throw new InvalidFileException(default, "The project is not the one that this file holds.");
        var clock = new ProjectClock(project, plan.Calendar, ProjectClock.Midnight(calendar.StartDate));
        var revision = new PlanRevision(plan, project, schedule, clock);
        revision.ReviseCosts();
        new Holds(revision, statusMovesWork: format == FileFormat.Xer).Find();
        if (!revision.IsChanged)
        {
            stream.Write(source.Content.Span);
            return revision;
        }

        if (xer is null)
            new MspdiRevision(revision).Write(source.Content, source.Options.Encoding, stream);
        else
        {
            XerRevision.Apply(xer, revision);
            xer.Write(stream);
        }

        revision.Notes.Add(
            "Floats and late dates are as they were. Reschedule once in the tool to bring them up to date.");
        return revision;
    }

    private static (ToolPlan Plan, XerFile? Xer, ProjectDocument Document) Open(
        ReadOnlyMemory<byte> file, FileFormat format, ReadOptions options)
    {
        var remarks = new Remarks();
        var xer = format == FileFormat.Xer ? new XerFile(file, options.Encoding, remarks) : null;
        var plan = xer is null
            ? MspdiReader.Read(file, options.Encoding, remarks)
            : XerReader.Read(xer, options.Project);
        remarks.ThrowIfFaulty();
        new PlanLogic(plan, remarks).Restate();
        return (plan, xer, PlanImport.Read(plan, options, remarks));
    }
}
