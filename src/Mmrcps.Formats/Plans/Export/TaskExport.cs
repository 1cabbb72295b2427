using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Gives a tool's plan a project's activities and groups: which there are, where they are in the outline, and their
/// names, calendars, constraints and codes.
/// </summary>
internal sealed class TaskExport(PlanRevision revision, Project original, CalendarExport calendars, ProjectClock clock)
{
    public const string NoLongerAlap = "These are no longer as late as possible, so that they keep their dates";

    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<string, ToolTask> tasks = [];

    /// <returns>The tasks by their ids.</returns>
    public Dictionary<string, ToolTask> Revise(Project project, Schedule schedule)
    {
        var order = plan.Tasks.ToList();
        var removed = Match(project);
        // MS Project has a row for the project itself, and all else is in that.
        var root = plan.Tasks.Find(task => task is { Kind: TaskKind.Summary, Id: "" });
        var groups = original.Groups.ToDictionary(group => group.Id);
        foreach (var group in project.Groups)
            Revise(tasks[group.Id], groups.GetValueOrDefault(group.Id), group, root);
        var activities = original.Activities.ToDictionary(activity => activity.Id);
        foreach (var (activity, entry) in project.Activities.Zip(schedule.Activities))
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            var (task, mode) = (tasks[activity.Id], activity.FindMode(entry.ModeId)!);
            Revise(task, activities.GetValueOrDefault(activity.Id), activity, mode, root);
        }

        Remove(removed);
        if (!plan.IsPrimavera)
            Remove(EmptyGroups());
        if (plan.IsPrimavera)
            HandDownLatestFinishes();
        TaskOrder.Sort(
            plan.Tasks, project.Activities.Index().ToDictionary(one => tasks[one.Item.Id], one => one.Index));
        if (revision.Removed.Count > 0 || plan.Tasks.Exists(task => task.Edits.HasFlag(TaskEdits.Parent))
            || !(plan.IsPrimavera || plan.Tasks.SequenceEqual(order)))
            revision.Edits |= PlanEdits.Outline;
        foreach (var task in plan.Tasks.Where(task => task.IsAdded && !revision.IsNew))
            revision.Notes.Add("These are added", task.Id);
        return tasks;
    }

    private static TaskKind KindOf(Group group) => group.Spans.Count > 0 ? TaskKind.LevelOfEffort : TaskKind.Summary;

    // Finds or adds a task for each activity and group, and gives the plan's tasks that are left over.
    private HashSet<ToolTask> Match(Project project)
    {
        var known = plan.Tasks.Where(task => task is { Kind: not TaskKind.Absent, Id: not "" })
            .ToDictionary(task => (task.Id, task.IsActivity ? TaskKind.Work : task.Kind));
        var wanted = project.Groups.Select(group => (group.Id, Kind: KindOf(group)))
            .Concat(project.Activities.Select(activity => (activity.Id, Kind: TaskKind.Work)));
        // A level of effort that has no links reads as a group with no members.
        var parents = project.Groups.Select(group => group.ParentId)
            .Concat(project.Activities.Select(activity => activity.GroupId)).ToHashSet();
        foreach (var (id, kind) in wanted)
        {
            var mayBeLevelOfEffort = kind == TaskKind.Summary && !parents.Contains(id);
            if (!known.Remove((id, kind), out var task)
                && !(mayBeLevelOfEffort && known.Remove((id, TaskKind.LevelOfEffort), out task)))
            {
                task = new("", plan.Calendar) { Id = id, Kind = kind, Floor = plan.Start, Edits = TaskEdits.Added };
                plan.Tasks.Add(task);
            }

            tasks[id] = task;
        }

        // The top of Primavera's breakdown is the project itself.
        return [.. known.Values.Where(task => !(plan.IsPrimavera && task is { Kind: TaskKind.Summary, Parent: null }))];
    }

    private void Revise(ToolTask task, Group? before, Group group, ToolTask? root)
    {
        before = task.IsAdded ? null : before;
        Place(task, before?.Name, group.Name, before?.ParentId, group.ParentId, root);
        if (task.Kind == TaskKind.Summary && !plan.IsPrimavera && Start(before) != Start(group))
        {
            task.EarliestStart = Start(group);
            task.Edits |= TaskEdits.EarlyDates;
        }
        else if (Start(before) != Start(group))
            revision.Notes.Add("The file has no place for the earliest start of these groups", group.Id);
        if (Finish(before) != Finish(group))
            SetLatestFinish(task, Finish(group));

        DateTime? Start(Group? one) =>
            one is null ? null : clock.Start(one.HasEarliestStart, one.EarliestStart, one.EarliestStartDate);

        DateTime? Finish(Group? one) =>
            one is null ? null : clock.Finish(one.HasLatestFinish, one.LatestFinish, one.LatestFinishDate);
    }

    private void Revise(ToolTask task, Activity? before, Activity activity, Mode mode, ToolTask? root)
    {
        Place(task, before?.Name, activity.Name, before?.GroupId, activity.GroupId, root);
        if (!activity.Codes.Equals(before?.Codes))
        {
            task.Edits |= TaskEdits.Codes;
            foreach (var key in before?.Codes.Keys ?? [])
                task.Codes.Remove(key);
            foreach (var (key, value) in activity.Codes.Where(code => code.Value != ""))
                task.Codes[key] = value;
        }

        if (task.HasFinished && activity.Progress is { ActualFinishDate: not "" })
            return;

        var calendar = calendars.Of(activity, mode);
        if (task.IsAdded || !calendar.WorksLike(task.Calendar))
        {
            task.Calendar = calendar;
            task.Edits |= TaskEdits.Calendar;
        }

        var isFirst = activity is { Predecessors: [], Links: [] };
        var waits = Waits(activity);
        var changesKind = (mode.Duration == 0) != (task.Duration == 0);
        if (before is null || (!task.HasBegun && (Waits(before) != waits || changesKind)))
        {
            task.Kind = mode.Duration == 0 && (isFirst || waits) ? TaskKind.StartMilestone : TaskKind.Work;
            task.Edits |= TaskEdits.Kind;
        }

        ReviseConstraints(task, before, activity, hasStart: mode.Duration > 0 || isFirst);

        static bool Waits(Activity one) => one.Placement == ActivityPlacement.StartOfWork;
    }

    private void ReviseConstraints(ToolTask task, Activity? before, Activity activity, bool hasStart)
    {
        var (old, now) = (before is null ? default : Constraints(before), Constraints(activity));
        if (old == now)
            return;
        if (task.IsFixed)
        {
            revision.Notes.Add("These are fixed in the file, so their new constraints are left out", task.Id);
            return;
        }

        revision.Notes.AddUnless(
            task.IsAdded, old with { IsAlap = false } == now ? NoLongerAlap : "These have new constraints", task.Id);
        if ((old.Start, old.Finish, old.IsAlap) != (now.Start, now.Finish, now.IsAlap))
        {
            // A task has room for one early constraint. If the other mattered, the task is held as a deliberate delay.
            if (old.Start != now.Start)
                task.EarliestStart = hasStart ? now.Start : null;
            if (task.EarliestStart is not null)
                task.EarliestFinish = null;
            else if (old.Finish != now.Finish)
                task.EarliestFinish = now.Finish;
            task.IsAlap = now.IsAlap && (plan.IsPrimavera || (task.EarliestStart ?? task.EarliestFinish) is null);
            task.Edits |= TaskEdits.EarlyDates;
        }

        if (old.Latest != now.Latest)
        {
            task.LatestStart = null;
            SetLatestFinish(task, now.Latest);
        }
    }

    private (DateTime? Start, DateTime? Finish, bool IsAlap, DateTime? Latest) Constraints(Activity activity) => (
        clock.Start(activity.HasEarliestStart, activity.EarliestStart, activity.EarliestStartDate),
        clock.Finish(activity.HasEarliestFinish, activity.EarliestFinish, activity.EarliestFinishDate),
        activity.Placement == PlanImport.LatePlacement(plan),
        Moments.Earlier(
            clock.Finish(activity.HasLatestFinish, activity.LatestFinish, activity.LatestFinishDate),
            clock.Finish(activity.Due)));

    private void Place(ToolTask task, string? oldName, string name, string? oldParent, string parent, ToolTask? root)
    {
        if (name != oldName)
        {
            task.Name = name == "" ? task.Id : name;
            task.Edits |= TaskEdits.Name;
            revision.Notes.AddUnless(task.IsAdded, "These have new names", task.Id);
        }

        var summary = parent == "" ? root : tasks[parent];
        if (parent == oldParent && (summary == task.Parent || parent == ""))
            return;
        if (plan.IsPrimavera && task is { Kind: TaskKind.Summary, Parent: null, IsAdded: false })
            revision.Notes.Add("These are whole projects, and stay at the top of the breakdown", task.Id);
        else
            Move(task, summary);
    }

    private static void Move(ToolTask task, ToolTask? summary)
    {
        if (!task.Edits.HasFlag(TaskEdits.Parent))
            task.FormerParent = task.Parent;
        task.Parent = summary;
        task.Edits |= TaskEdits.Parent;
    }

    private static void SetLatestFinish(ToolTask task, DateTime? latest)
    {
        task.LatestFinish = latest;
        task.Edits |= TaskEdits.LatestFinish;
    }

    // MS Project has no level of effort, and takes a summary with no members for work.
    private HashSet<ToolTask> EmptyGroups()
    {
        var filled = plan.Tasks.Where(task => task.IsActivity || task.Kind == TaskKind.Absent)
            .SelectMany(task => task.Ancestors).ToHashSet();
        var groups = plan.Tasks.Where(task => task is { Kind: TaskKind.Summary or TaskKind.LevelOfEffort, Id: not "" });
        return [.. groups.Except(filled)];
    }

    private void Remove(HashSet<ToolTask> gone)
    {
        if (gone.Count == 0)
            return;
        foreach (var task in plan.Tasks.Where(gone.Contains))
        {
            if (tasks.GetValueOrDefault(task.Id) == task && tasks.Remove(task.Id))
                revision.Notes.Add(
                    "MS Project has no place for a group with no activities, so these are left out", task.Id);
            else
                revision.Notes.Add("These are removed, with their links and assignments", task.Id);
            if (!task.IsAdded)
                revision.Removed.Add(task);
        }

        plan.Tasks.RemoveAll(gone.Contains);
        foreach (var task in plan.Tasks)
        {
            task.Links.RemoveAll(link => gone.Contains(link.Predecessor));
            if (task.Parent is { } parent && gone.Contains(parent))
                Move(task, task.Ancestors.FirstOrDefault(summary => !gone.Contains(summary)));
        }
    }

    // Primavera constrains only activities.
    private void HandDownLatestFinishes()
    {
        foreach (var task in plan.Tasks.Where(task => task.IsActivity))
        {
            if (task.Ancestors.Min(summary => summary.LatestFinish) is { } latest && !(task.LatestFinish <= latest))
                SetLatestFinish(task, latest);
        }
    }
}
