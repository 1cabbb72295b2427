using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>Turns any project, with the modes that a schedule chose, into a tool's plan.</summary>
internal sealed class PlanExport
{
    private readonly Project project;
    private readonly ToolPlan plan;
    private readonly ProjectClock clock;
    private readonly CalendarMixer mixer = new(new Remarks());
    private readonly Dictionary<string, WorkCalendar> calendars;
    private readonly Dictionary<string, (ToolResource Tool, Resource Own)> resources = [];
    private readonly Dictionary<string, ToolTask> tasks = [];

    private PlanExport(Project project, DateOnly firstDay)
    {
        this.project = project;
        var hasHours = project.Calendar?.PeriodMinutes > 0;
        var (own, budget) = (project.Calendar ?? new Calendar(), FileLimits.CalendarDays);
        var origin = own.StartDate == "" ? firstDay.ToDateTime(default) : ProjectClock.Midnight(own.StartDate);
        plan = new ToolPlan(WorkCalendar.Of(own, hasHours, ref budget))
        {
            Name = project.Name == "" ? "Project" : project.Name,
        };
        calendars = project.Calendars.ToDictionary(
            calendar => calendar.Id, calendar => WorkCalendar.Of(calendar, hasHours, ref budget));
        calendars[own.Id] = calendars[""] = plan.Calendar;
        clock = new ProjectClock(project, plan.Calendar, origin);
        plan.Start = clock.Start(true, 0, own.StartDate)!.Value;
        plan.OverridesProgress = project.ProgressOverride;
        plan.MustFinish = clock.Finish(project.HasDeadline, project.Deadline, project.DeadlineDate)
            ?? DueOf(project.Due);
    }

    /// <param name="project">A valid project.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    /// <param name="firstDay">When a project that has no dates starts.</param>
    /// <param name="format">The tool's.</param>
    public static PlanRevision Of(Project project, Schedule schedule, DateOnly firstDay, FileFormat format)
    {
        var export = new PlanExport(project, firstDay);
        export.AddResources(schedule);
        export.AddTasks(schedule, isPrimavera: format == FileFormat.Xer);
        var revision = new PlanRevision(export.plan, project, schedule, export.clock);
        export.plan.Status = revision.Status;
        new LinkExport(revision, export.tasks, export.calendars, export.clock, format).Add(project);
        if (project.Calendar is null)
            revision.Notes.Add(
                $"The project has no dates, so it starts on {Wording.Iso(firstDay)} and works Monday to Friday.");
        if (project.Activities.Any(activity => activity.Modes.Count > 1))
            revision.Notes.Add("The file has one way to do each activity: the one that was chosen.");
        return revision;
    }

    private DateTime? DueOf(Due? due) => due is null ? null : clock.Finish(true, due.Period, due.Date);

    private void AddResources(Schedule schedule)
    {
        foreach (var (own, use) in project.Resources.Zip(schedule.Resources))
        {
            var (scale, isMaterial) = (own.InPercent ? 100.0 : 1, own.Kind == ResourceKind.Nonrenewable);
            var resource = new ToolResource(own.Id, own.Name == "" ? own.Id : own.Name, resources.Count + 1)
            {
                IsMaterial = isMaterial,
                Rate = own.UnitCost * scale * (isMaterial ? 1 : 60.0 / clock.Minutes),
            };
            // A tool has no way to say that there is no limit, so there is as much as the schedule uses.
            var limits = own.CapacityChanges.Select(
                change => (clock.Start(true, change.From, change.FromDate)!.Value, change.Capacity))
                .Order().Prepend((plan.Start.Date, own.Capacity));
            foreach (var (from, units) in isMaterial ? [] : limits)
                resource.Limits.Add((from, (units == int.MaxValue ? Math.Max(scale, use.Peak) : units) / scale));
            resources[own.Id] = (resource, own);
            plan.Resources.Add(resource);
        }
    }

    // In the order of an outline, in which each group comes where its first activity does.
    private void AddTasks(Schedule schedule, bool isPrimavera)
    {
        var groups = project.Groups.ToDictionary(group => group.Id);
        var (members, top) = (new Dictionary<ToolTask, List<ToolTask>>(), new List<ToolTask>());
        foreach (var (activity, entry) in project.Activities.Zip(schedule.Activities))
            Place(Activity(activity, entry, isPrimavera), activity.GroupId);
        foreach (var span in project.Groups.Where(
            group => isPrimavera && group.Spans.Count > 0 && !tasks.ContainsKey(group.Id)))
            Place(Group(span, TaskKind.Span), span.ParentId);

        var open = new Stack<ToolTask>(Enumerable.Reverse(top));
        while (open.TryPop(out var task))
        {
            plan.Tasks.Add(task);
            if (task.Ancestors.Skip(FileLimits.Depth).Any())
                throw new InvalidFileException(
                    default, $"The groups are deeper than the limit of {FileLimits.Depth} levels.");
            Enumerable.Reverse(members.GetValueOrDefault(task) ?? []).ToList().ForEach(open.Push);
        }

        void Place(ToolTask task, string groupId)
        {
            for (; groupId != ""; (task, groupId) = (task.Parent!, groups[groupId].ParentId))
            {
                var isKnown = tasks.ContainsKey(groupId);
                task.Parent = isKnown ? tasks[groupId] : Group(groups[groupId], TaskKind.Summary);
                (isKnown ? members[task.Parent] : members[task.Parent] = []).Add(task);
                if (isKnown)
                    return;
            }

            top.Add(task);
        }
    }

    private ToolTask Group(Group group, TaskKind kind) => tasks[group.Id] = new ToolTask(group.Id, plan.Calendar)
    {
        Name = group.Name == "" ? group.Id : group.Name,
        Kind = kind,
        LatestFinish = clock.Finish(group.HasLatestFinish, group.LatestFinish, group.LatestFinishDate),
    };

    private ToolTask Activity(Activity activity, ScheduledActivity entry, bool isPrimavera)
    {
        var mode = PlanRevision.ModeOf(activity, entry);
        var used = mode.Demands.Where(demand => demand.Value > 0)
            .Select(demand => (Resource: resources[demand.Key], Units: demand.Value)).ToList();
        var calendar = used.Where(use => use.Resource.Own.CalendarId != "" && mode.Duration > 0)
            .Aggregate(
                calendars[activity.CalendarId],
                (ours, use) => mixer.Both(ours, calendars[use.Resource.Own.CalendarId]));
        var isFirst = activity is { Predecessors: [], Links: [] }
            || activity.Placement == ActivityPlacement.StartOfWork;
        var task = tasks[activity.Id] = new ToolTask(activity.Id, calendar)
        {
            Name = activity.Name == "" ? activity.Id : activity.Name,
            Kind = mode.Duration == 0 && isFirst ? TaskKind.StartMilestone : TaskKind.Work,
            Duration = clock.Length(mode.Duration),
            Floor = plan.Start,
            IsLate = isPrimavera && activity.Placement == ActivityPlacement.Late,
            LatestFinish = ToolTask.Earlier(
                clock.Finish(activity.HasLatestFinish, activity.LatestFinish, activity.LatestFinishDate),
                DueOf(activity.Due)),
            Expenses = entry.StaticCost,
        };
        // There is room for one early constraint, and a hold makes up for the other if that matters.
        if (mode.Duration > 0 || isFirst)
            task.EarliestStart =
                clock.Start(activity.HasEarliestStart, activity.EarliestStart, activity.EarliestStartDate);
        if (task.EarliestStart is null)
            task.EarliestFinish =
                clock.Finish(activity.HasEarliestFinish, activity.EarliestFinish, activity.EarliestFinishDate);
        foreach (var ((tool, own), units) in used)
        {
            var cost = units * own.UnitCost * (tool.IsMaterial ? 1 : mode.Duration);
            task.Assignments.Add(new ToolAssignment("", tool, own.InPercent ? units / 100.0 : units, cost));
            task.Expenses -= cost;
        }

        return task;
    }
}
