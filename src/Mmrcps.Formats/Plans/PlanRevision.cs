using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>What a schedule makes of a tool's plan, and what a planner should be told about that.</summary>
internal sealed class PlanRevision
{
    private readonly List<(TaskRevision Revision, Activity Activity, ScheduledActivity Entry)> rows = [];

    /// <param name="plan">With its logic restated.</param>
    /// <param name="project">The project that was solved. It has the plan's activities.</param>
    /// <param name="schedule">A valid one, written in full.</param>
    /// <param name="clock">The project's.</param>
    public PlanRevision(ToolPlan plan, Project project, Schedule schedule, ProjectClock clock)
    {
        Plan = plan;
        Status = clock.Start(schedule.HasStatusPeriod, schedule.StatusPeriod, schedule.StatusDate);
        var entries = project.Activities.Zip(schedule.Activities).ToDictionary(pair => pair.First.Id);
        var groups = schedule.Groups.ToDictionary(group => group.GroupId);
        foreach (var task in plan.Tasks)
        {
            if (task.IsActivity && entries.TryGetValue(task.Id, out var pair))
                rows.Add((Tasks[task] = Revise(task, pair.First, pair.Second, clock), pair.First, pair.Second));
            else if (task.IsActivity)
                throw new InvalidFileException(
                    default, $"The project lacks the file's activity {Wording.Quote(task.Id)}.");
            else if (task.Kind != TaskKind.Absent && groups.TryGetValue(task.Id, out var group))
            {
                var (start, finish) = clock.Span(group.Start, group.StartDate, group.Finish, group.FinishDate);
                Tasks[task] = new TaskRevision(task, task.HasBegun ? task.Start ?? start : start, finish)
                {
                    Resume = ToolTask.Later(Status, start)!.Value,
                };
            }
        }

        Finish = rows.Max(row => row.Revision.Finish);
        foreach (var whole in plan.Tasks.Where(task => task is { Kind: TaskKind.Summary, Id: "" }))
            Tasks[whole] = new TaskRevision(whole, rows.Min(row => row.Revision.Start), Finish);
        if (schedule.TotalCost - schedule.StaticCost is var rest && Math.Abs(rest) >= 0.005)
            Notes.Add(
                $"The file has each activity's cost, but not the {rest:N2} of overhead, fees, holding and damages.");
    }

    public ToolPlan Plan { get; }

    public DateTime? Status { get; }

    public DateTime Finish { get; }

    public Dictionary<ToolTask, TaskRevision> Tasks { get; } = [];

    public List<string> Notes { get; } = [];

    public bool HasNewStatus => Status is not null && Status != Plan.Status;

    public bool IsChanged => HasNewStatus || rows.Exists(row => row.Revision.IsChanged);

    public static Mode ModeOf(Activity activity, ScheduledActivity entry) =>
        activity.Modes.Where((mode, m) => (mode.Id == "" ? $"{m + 1}" : mode.Id) == entry.ModeId).First();

    /// <summary>
    /// Works out what the chosen modes do to the assignments and costs of a plan that was read from a file.
    /// </summary>
    public void ReviseCosts()
    {
        List<string> unassigned = [];
        foreach (var (revision, activity, entry) in rows)
        {
            var (task, mode, present) = (revision.Task, ModeOf(activity, entry), activity.Modes[0]);
            if (!ReferenceEquals(mode, present))
            {
                revision.Way = mode.PartnerId == "" ? entry.ModeId : $"{entry.ModeId} by {mode.PartnerId}";
                foreach (var assignment in task.Assignments)
                    revision.Assignments[assignment.Key] = Revise(assignment, present, mode);
                if (mode.Demands.Keys.Any(id => !task.Assignments.Exists(assignment => assignment.Resource?.Id == id)))
                    unassigned.Add(task.Id);
            }

            if (revision.Way == "" && Math.Abs(entry.StaticCost - Math.Max(0, task.Cost)) < 0.005)
                continue;
            var assigned = task.Assignments.Sum(one =>
                one.Cost * (revision.Assignments.GetValueOrDefault(one.Key, AssignmentRevision.Same)?.Cost ?? 0));
            revision.ExtraCost = entry.StaticCost - task.Expenses - assigned;
            foreach (var affected in task.Ancestors.Prepend(task).Where(Tasks.ContainsKey))
                Tasks[affected].CostChange += entry.StaticCost - task.Cost;
        }

        Note(
            "These have another duration or way",
            rows.Where(row => row.Revision.Way != "").Select(row => row.Activity.Id));
        Note("These now use resources that they have no assignment for, so add those", unassigned);
    }

    /// <summary>Says something of some activities, if there are any.</summary>
    public void Note(string subject, IEnumerable<string> ids)
    {
        if (ids.ToList() is [_, ..] all)
            Notes.Add($"{subject}: {Wording.List(all, Wording.Quote, most: 200)}.");
    }

    private static TaskRevision Revise(ToolTask task, Activity activity, ScheduledActivity entry, ProjectClock clock)
    {
        var (start, finish) = clock.Span(entry.Start, entry.StartDate, entry.Finish, entry.FinishDate);
        var resume = clock.Start(entry.HasResume, entry.Resume, entry.ResumeDate) ?? start;
        var duration = clock.Length(ModeOf(activity, entry).Duration);
        // Work that is under way with nothing left has no finish of its own yet.
        var isIdle = task is { HasBegun: true, HasFinished: false, Remaining: 0 }
            && activity.Progress?.ActualFinishDate == "";
        return isIdle ? new TaskRevision(task, start, task.Finish ?? finish) : new TaskRevision(task, start, finish)
        {
            Resume = resume,
            HasBegun = entry.State != ActivityState.Unspecified,
            HasFinished = entry.State == ActivityState.Finished,
            Duration = duration,
            Remaining = entry.State == ActivityState.Unspecified ? duration
                : entry.State == ActivityState.Finished ? 0
                : (int)task.Calendar.Between(resume, finish),
        };
    }

    private static AssignmentRevision? Revise(ToolAssignment assignment, Mode present, Mode chosen)
    {
        var (id, stretch) =
            (assignment.Resource?.Id, present.Duration == 0 ? 1 : (double)chosen.Duration / present.Duration);
        var isSpent = assignment.Resource?.IsMaterial is true;
        if (id is null || !present.Demands.TryGetValue(id, out var before))
            return new(1, isSpent ? 1 : stretch, chosen.PartnerId == "" ? 1 : 0);
        if (chosen.Demands.TryGetValue(id, out var after) && before > 0 && (double)after / before is > 0 and var units)
            return isSpent ? new(units, units, units) : new(units, units * stretch, units * stretch);
        // A way of one's own that names no resources is the same work in another time.
        return chosen is { PartnerId: "", Demands.Count: 0, Duration: > 0 }
            ? new(isSpent ? 1 : 1 / stretch, 1, 1)
            : null;
    }
}
