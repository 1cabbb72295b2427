using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Works out what a project and its schedule change in a tool's plan, by comparing the project with the one that the
/// plan gave. For a new file, the plan and its project are empty.
/// </summary>
internal sealed class PlanExport
{
    private readonly Project project;
    private readonly Project original;
    private readonly Schedule schedule;
    private readonly CalendarExport calendars;
    private readonly ProjectClock clock;
    private readonly PlanRevision revision;
    private readonly ToolPlan plan;

    private PlanExport(
        Project project, Schedule schedule, Project original, CalendarExport calendars, PlanRevision revision,
        DateTime origin)
    {
        this.project = project;
        this.schedule = schedule;
        this.original = original;
        this.calendars = calendars;
        this.revision = revision;
        plan = revision.Plan;
        clock = new ProjectClock(project, calendars.Own, origin);
    }

    private WriteNotes Notes => revision.Notes;

    /// <param name="project">A valid project.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    /// <param name="firstDay">When a project that has no dates starts.</param>
    /// <param name="isPrimavera">Which tool the file is for.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static PlanExport New(
        Project project, Schedule schedule, DateOnly firstDay, bool isPrimavera, CancellationToken cancellation)
    {
        var calendars = new CalendarExport(project, source: null);
        var plan = new ToolPlan(calendars.Own) { IsPrimavera = isPrimavera, Cancellation = cancellation };
        var revision = new PlanRevision(plan) { Edits = PlanEdits.New };
        if (project.Calendar is null)
            revision.Notes.Add(
                $"The project has no dates, so it starts on {Wording.Iso(firstDay)} and works Monday to Friday.");
        var origin = ProjectClock.Midnight(project.Calendar?.StartDate ?? Wording.Iso(firstDay));
        return new(project, schedule, new Project(), calendars, revision, origin);
    }

    /// <param name="project">A valid project.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    /// <param name="source">What the project was made from. Its plan is changed.</param>
    /// <exception cref="InvalidFileException">The project has nothing to do with the source.</exception>
    public static PlanExport Onto(Project project, Schedule schedule, ImportedPlan source)
    {
        var original = source.Document.Project;
        if (project.Calendar is not { PeriodMinutes: 1 }
            || !original.Activities.IntersectBy(project.Activities.Select(one => one.Id), one => one.Id).Any())
            throw new InvalidFileException(default, "The project is not the one that this file holds.");
        var origin = ProjectClock.Midnight(project.Calendar.StartDate);
        return new(project, schedule, original, new(project, source), new(source.Plan), origin);
    }

    /// <param name="linksResources">Whether links hold the dates of work that waits for a resource.</param>
    public PlanRevision Revise(bool linksResources)
    {
        var formerStatus = plan.Status;
        ReviseSettings();
        var resources = ResourceExport.Of(revision, original, project, schedule, clock);
        var tasks = new TaskExport(revision, original, calendars, clock).Revise(project, schedule);
        var originals = original.Activities.ToDictionary(activity => activity.Id);
        var dates = new ScheduleExport(revision, clock, formerStatus);
        var assignments = new AssignmentExport(revision, resources, original) { KeepsCosts = schedule.CostsAreDays };
        var handovers = new Handovers(revision);
        foreach (var (activity, entry) in project.Activities.Zip(schedule.Activities))
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            var before = originals.GetValueOrDefault(activity.Id);
            var mode = activity.FindMode(entry.ModeId)!;
            var revised = dates.Add(tasks[activity.Id], before, activity, entry);
            assignments.Revise(revised, before?.Modes[0], mode, entry.StaticCost);
            handovers.Add(revised, mode.Demands.Where(one => one.Value > 0).Select(one => resources[one.Key].Own));
        }

        dates.AddGroups(schedule);
        if (!plan.IsPrimavera && revision.Edits.HasFlag(PlanEdits.MustFinish))
            PutDeadlineOnLastTasks();
        new LinkExport(revision, tasks, calendars, clock).Revise(original, project);
        new DeliberateDelays(revision, handovers).Add(linksResources);
        Omissions.Note(project, schedule, Notes);
        return revision;
    }

    private void ReviseSettings()
    {
        if (IsEdited(PlanEdits.Name, "its name", project.Name != original.Name))
            plan.Name = project.Name == "" ? "Project" : project.Name;
        if (IsEdited(PlanEdits.Calendar, "its calendar", calendars.Own != plan.Calendar))
            plan.Calendar = calendars.Own;
        if (IsEdited(PlanEdits.Start, "its start", project.Calendar?.StartDate != original.Calendar?.StartDate))
            MoveStart(clock.Start(true, 0, project.Calendar?.StartDate ?? "")!.Value);

        var status = clock.Start(schedule.HasStatusPeriod, schedule.StatusPeriod, schedule.StatusDate);
        if (IsEdited(PlanEdits.Status, "its status date", status is not null && status != plan.Status))
            MoveStatus(status);
        var mustFinish = clock.Finish(project.HasDeadline, project.Deadline, project.DeadlineDate)
            ?? clock.Finish(project.Due);
        if (IsEdited(PlanEdits.MustFinish, "the date that it must finish by", mustFinish != plan.MustFinish))
            plan.MustFinish = mustFinish;
        // MS Project has no such setting, and goes on with begun work wherever the file has it.
        var hasNewRule = plan.IsPrimavera && project.ProgressOverride != original.ProgressOverride;
        if (IsEdited(PlanEdits.ProgressRule, "its rule for progress out of turn", hasNewRule))
            plan.ProgressRule = project.ProgressOverride ? ProgressRule.Override : ProgressRule.RetainedLogic;
    }

    // Marks a setting that differs, and says whether it is to be written. In a new file, every setting is.
    private bool IsEdited(PlanEdits edit, string setting, bool differs)
    {
        if (differs && !revision.IsNew)
            Notes.AddItem("These settings of the project are changed", setting);
        if (differs)
            revision.Edits |= edit;
        return revision.Edits.HasFlag(edit);
    }

    private void MoveStart(DateTime start)
    {
        foreach (var task in plan.Tasks.Where(task => task.Floor == plan.Start || task.Floor < start))
            task.Floor = start;
        plan.Start = start;
    }

    // Primavera starts no work before the data date, so work that waits for that date follows it, even backwards.
    private void MoveStatus(DateTime? status)
    {
        foreach (var task in plan.Tasks.Where(task => plan.IsPrimavera && task.Floor == plan.Status))
            task.Floor = Moments.Later(status, plan.Start);
        plan.Status = status;
    }

    // MS Project has no deadline for a whole project, so it goes on the work that ends it.
    private void PutDeadlineOnLastTasks()
    {
        foreach (var task in revision.Activities.Where(revised => revised.Finish == revision.Finish)
            .Select(revised => revised.Task).Where(task => plan.MustFinish < (task.LatestFinish ?? DateTime.MaxValue)))
        {
            task.LatestFinish = plan.MustFinish;
            task.Edits |= TaskEdits.LatestFinish;
        }
    }
}
