using Mmrcps.Text;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Finds the tasks that a schedule delays on purpose, for a resource or to save money. The tool would pull each back
/// to its links, so it needs a constraint or a further link. Work that only follows such a task needs neither.
/// </summary>
internal sealed class DeliberateDelays(PlanRevision revision, Handovers handovers)
{
    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<ToolTask, (DateTime? Start, DateTime? Finish)> early = [];

    /// <param name="linksResources">Whether a link from work that frees a resource is used wherever it will do.</param>
    public void Add(bool linksResources)
    {
        var open = revision.Activities.Where(revised => !revised.HasFinished).ToList();
        if (plan.IsPrimavera)
            FindEarlyDatesOfAlapTasks(open);
        var held = open.Where(NeedsHold).Select(revised => (Revised: revised, Link: handovers.Into(revised))).ToList();
        var linked = held.FindAll(hold => hold.Link is not null);
        if (linksResources)
        {
            Link(linked);
            held.RemoveAll(hold => hold.Link is not null);
        }

        Constrain(held.ConvertAll(hold => hold.Revised));
        if (!linksResources && linked.Count > 0)
        {
            revision.Notes.Add(
                $"Links between activities that share a resource can take the place of {linked.Count:N0} of the "
                + "added constraints. To get them, use --resource-links.");
        }
    }

    private static string These(int count) => count == 1 ? "this activity" : $"these {count:N0} activities";

    private void Link(List<(TaskRevision Revised, ToolLink? Link)> held)
    {
        foreach (var (task, link) in held.Select(hold => (hold.Revised.Task, hold.Link!)))
        {
            task.Links.Add(link);
            task.Edits |= TaskEdits.Links;
            revision.Notes.AddItem(
                $"A link from work that frees a resource was added to hold the date of {These(held.Count)}",
                $"{Wording.Quote(task.Id)} after {Wording.Quote(link.Predecessor.Id)}");
        }
    }

    private void Constrain(List<TaskRevision> held)
    {
        foreach (var revised in held)
        {
            // Neither a finish milestone nor work under way has a start to constrain in Primavera.
            var task = revised.Task;
            var isFinishMilestone = revised.Duration == 0 && task.Kind == TaskKind.Work;
            var isByFinish = plan.IsPrimavera && (revised.HasBegun || isFinishMilestone);
            task.EarliestStart = isByFinish ? null : revised.Start;
            task.EarliestFinish = isByFinish ? revised.Finish : null;
            task.IsAlap = false;
            task.Edits |= TaskEdits.EarlyDates;
            revision.Notes.Add($"A constraint was added to hold the date of {These(held.Count)}", task.Id);
        }
    }

    private bool NeedsHold(TaskRevision revised)
    {
        plan.Cancellation.ThrowIfCancellationRequested();
        var task = revised.Task;
        if (task.IsFixed || (task.IsAlap && !revised.HasBegun))
            return false;

        // MS Project goes on with begun work wherever the file has it.
        if (revised.HasBegun && (!plan.IsPrimavera || revised.Remaining == 0))
            return false;
        // A levelling delay counts from the task's links, so it keeps the date only if neither they nor the task moved.
        return task.Anchor == Anchor.Delay && !revised.HasBegun
            ? revised.IsMoved || ByLinks(revised, Scheduled) != ByLinks(revised, other => (other.Start, other.Finish))
            : task.Calendar.Worked(revised.Resume) > Earliest(revised);
    }

    // Primavera dates the successors of work that is as late as possible from that work's early dates, and only then
    // moves it up to them. This finds those early dates, for predecessors first.
    private void FindEarlyDatesOfAlapTasks(List<TaskRevision> open)
    {
        var pending = new Stack<TaskRevision>(open.Where(IsAlap));
        HashSet<ToolTask> entered = [];
        while (pending.TryPeek(out var revised))
        {
            if (entered.Add(revised.Task))
            {
                foreach (var earlier in revised.Task.Links.Where(link => !entered.Contains(link.Predecessor)))
                {
                    if (revision.Tasks.TryGetValue(earlier.Predecessor, out var other) && IsAlap(other))
                        pending.Push(other);
                }

                continue;
            }

            pending.Pop();
            var (calendar, first) = (revised.Task.Calendar, Earliest(revised));
            early.TryAdd(revised.Task, (calendar.StartOf(first), calendar.EndOf(first + revised.Remaining)));
        }

        static bool IsAlap(TaskRevision revised) => revised is { Task.IsAlap: true, HasBegun: false };
    }

    private (DateTime? Start, DateTime? Finish) Scheduled(ToolTask task)
    {
        if (early.TryGetValue(task, out var dates))
            return dates;
        return revision.Tasks.TryGetValue(task, out var revised) ? (revised.Start, revised.Finish) : default;
    }

    /// <summary>
    /// The first minute of work, by its calendar's count, at which the tool would start what remains.
    /// </summary>
    private long Earliest(TaskRevision revised)
    {
        var task = revised.Task;
        // Only Primavera keeps work from starting before the status date.
        var floor = Moments.Later(task.Floor, plan.IsPrimavera ? plan.Status : null);
        // An expected finish is taken off work that is rescheduled.
        if (task.HasExpectedFinish && !revised.IsRescheduled)
            floor = revised.Resume;
        var start = revised.HasBegun
            ? Moments.Later(floor, revised.Start)
            : task.Ancestors.Append(task).Select(one => one.EarliestStart).Append(floor).Max();
        var first = task.Calendar.Worked(start ?? plan.Start);
        if (task.EarliestFinish is { } finish)
            first = Math.Max(first, task.Calendar.Worked(finish) - revised.Remaining);
        return Math.Max(first, ByLinks(revised, Scheduled));
    }

    private long ByLinks(TaskRevision revised, Func<ToolTask, (DateTime? Start, DateTime? Finish)> datesOf)
    {
        var (task, first) = (revised.Task, long.MinValue);
        foreach (var link in task.Ancestors.Append(task).SelectMany(owner => owner.Links))
        {
            var (start, finish) = datesOf(link.Predecessor);
            var isPast = revision.Tasks.GetValueOrDefault(link.Predecessor) is { } other
                && (link.FromFinish ? other.HasFinished : other.HasBegun);
            // Begun work waits for a link to its start only while logic is retained and the predecessor is still due.
            var isIgnored = !link.ToFinish && revised.HasBegun
                && (plan.ProgressRule == ProgressRule.Override || isPast);
            if (!isIgnored && link.Earliest(start, finish) is { } time)
                first = Math.Max(first, task.Calendar.Worked(time) - (link.ToFinish ? revised.Remaining : 0));
        }

        return first;
    }
}
