using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Mspdi;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.Formats.Xer;
using Mmrcps.V1;

namespace Mmrcps.Formats;

/// <summary>Plans to and from the files of Primavera and MS Project.</summary>
internal static class PlanFile
{
    private const int MostAttempts = 3;

    private delegate void Writer(PlanRevision revision, Stream stream);

    /// <exception cref="InvalidFileException">With every fault found.</exception>
    public static ProjectDocument Read(ReadOnlyMemory<byte> file, FileFormat format, ReadOptions options) =>
        Open(file, format, options).Plan.Document;

    /// <summary>
    /// Writes a schedule for a planning tool. If the project came from that tool's file, it is that file with only
    /// what the project and the schedule change. The stream stays open.
    /// </summary>
    /// <param name="project">A valid project.</param>
    /// <param name="schedule">A valid schedule of it, written in full.</param>
    /// <param name="source">Where the project came from, if that is known.</param>
    /// <param name="format">XER or XML.</param>
    /// <param name="linksResources">
    /// Whether work that waits for a resource gets a link from the work that frees it, in place of a constraint.
    /// </param>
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
        bool linksResources,
        Stream stream,
        Func<Project, CancellationToken, Schedule?> reschedule,
        CancellationToken cancellation)
    {
        var options = (source?.Options ?? ReadOptions.Default) with { Cancellation = cancellation };
        source = source?.Format == format ? source with { Options = options } : null;
        (project, schedule) = DecidedPlan.Of(project, schedule);
        HashSet<string> held = [];
        for (var attempt = 1; ; attempt++)
        {
            var (export, write) =
                source is null ? Create(project, schedule, format, options) : Revise(project, schedule, source);
            var revision = export.Revise(linksResources);
            if (source is not null && !revision.IsChanged)
            {
                stream.Write(source.Content.Span);
                return revision.Notes.ToList();
            }

            using var file = new MemoryStream();
            write(revision, file);
            var written = new PlanSource(
                file.GetBuffer().AsMemory(0, (int)file.Length),
                format,
                new() { Project = source?.Options.Project, Cancellation = cancellation });

            // The tool ignores resource limits, so work that is as late as possible may slip past its scheduled dates.
            // Such work loses that placement, and the file is written again.
            var differing = Check(revision, written, reschedule);
            if (differing is [{ IsAlap: true }, ..] && attempt < MostAttempts)
            {
                held.UnionWith(differing.Where(task => task.IsAlap).Select(task => task.Id));
                project = WithoutPlacements(project, held);
                continue;
            }

            foreach (var id in held)
                revision.Notes.Add(TaskExport.NoLongerAlap, id);
            if (source is not null)
                revision.Notes.Add("Floats and late dates are as they were. Reschedule in the tool to update them.");
            file.WriteTo(stream);
            return revision.Notes.ToList();
        }
    }

    private static Project WithoutPlacements(Project project, HashSet<string> ids)
    {
        var copy = project.Clone();
        foreach (var activity in copy.Activities.Where(activity => ids.Contains(activity.Id)))
            activity.Placement = ActivityPlacement.Unspecified;
        return copy;
    }

    private static (PlanExport, Writer) Revise(Project project, Schedule schedule, PlanSource source)
    {
        var (plan, write) = Open(source.Content, source.Format, source.Options);
        return (PlanExport.Onto(project, schedule, plan), write);
    }

    private static (PlanExport, Writer) Create(
        Project project, Schedule schedule, FileFormat format, ReadOptions options)
    {
        // A project with no dates starts next Monday.
        var today = DateOnly.FromDateTime(TimeProvider.System.GetLocalNow().Date);
        var monday = today.AddDays(7 - (((int)today.DayOfWeek + 6) % 7));
        return (
            PlanExport.New(project, schedule, monday, isPrimavera: format == FileFormat.Xer, options.Cancellation),
            format == FileFormat.Xer
                ? (revision, stream) => XerWriter.Write(XerWriter.Empty(options, today), revision, null, stream)
                : (revision, stream) => MspdiWriter.Write(MspdiWriter.Empty, null, new(), revision, stream));
    }

    // Reads the written file back and reschedules it with no limits, as the tool would. Gives the tasks that move.
    private static List<ToolTask> Check(
        PlanRevision revision, PlanSource written, Func<Project, CancellationToken, Schedule?> reschedule)
    {
        const string Unchecked =
            "The file's dates could not be checked, so compare its finish after you reschedule it.";
        try
        {
            var plan = Open(written.Content, written.Format, written.Options).Plan;
            if (reschedule(plan.Document.Project, written.Options.Cancellation) is { } dates)
                return ReadBack.Compare(revision, plan, dates);
            revision.Notes.Add(Unchecked);
        }
        catch (InvalidFileException unread)
        {
            revision.Notes.Add($"{Unchecked} {unread.Faults[0].Message}");
        }

        return [];
    }

    private static (ImportedPlan Plan, Writer Write) Open(
        ReadOnlyMemory<byte> file, FileFormat format, ReadOptions options)
    {
        var remarks = new Remarks();
        var (plan, write) =
            format == FileFormat.Xer ? OpenXer(file, options, remarks) : OpenXml(file, options, remarks);
        remarks.ThrowIfFaulty();
        new PlanLogic(plan, remarks).Restate();
        return (PlanImport.Read(plan, options, remarks), write);
    }

    private static (ToolPlan, Writer) OpenXer(ReadOnlyMemory<byte> file, ReadOptions options, Remarks remarks)
    {
        var xer = new XerFile(file, options, remarks);
        return (
            XerReader.Read(xer, options.Project),
            (revision, stream) => XerWriter.Write(xer, revision, options.Project, stream));
    }

    private static (ToolPlan, Writer) OpenXml(ReadOnlyMemory<byte> file, ReadOptions options, Remarks remarks)
    {
        var contents = new MspdiContents();
        return (
            MspdiReader.Read(file, options, contents, remarks),
            (revision, stream) => MspdiWriter.Write(file, options.Encoding, contents, revision, stream));
    }
}
