using Mmrcps.Text;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// Finds the tasks that a schedule delays on purpose, for a resource or to save money. The tool would pull each back
/// to its links, so it needs a constraint or a further link. What merely follows one does not.
/// </summary>
internal sealed class Holds(PlanRevision revision, Handovers handovers)
{
    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<ToolTask, (DateTime? Start, DateTime? Finish)> early = [];

    /// <param name="linksResources">Whether a link from work that frees a resource is used wherever it will do.</param>
    public void Add(bool linksResources)
    {
        var open = revision.Tasks.Values.Where(row => row is { Task.IsActivity: true, HasFinished: false }).ToList();
        if (plan.IsPrimavera)
            PlaceLateTasks(open);
        var held = open.Where(NeedsHold).Select(row => (Row: row, Link: handovers.Into(row))).ToList();
        var linked = held.FindAll(hold => hold.Link is not null);
        if (linksResources)
        {
            Link(linked);
            held.RemoveAll(hold => hold.Link is not null);
        }

        Constrain(held.ConvertAll(hold => hold.Row));
        if (!linksResources && linked.Count > 0)
        {
            revision.Notes.Add(
                $"Links between activities that share a resource can take the place of {linked.Count:N0} of the "
                + "added constraints. To get them, use --resource-links.");
        }
    }

    private static string These(int count) => count == 1 ? "this activity" : $"these {count:N0} activities";

    private void Link(List<(TaskRevision Row, ToolLink? Link)> held)
    {
        foreach (var (task, link) in held.Select(hold => (hold.Row.Task, hold.Link!)))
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
        foreach (var row in held)
        {
            // Neither a finish milestone nor work under way has a start to constrain in Primavera.
            var task = row.Task;
            var isByFinish = plan.IsPrimavera && (row.HasBegun || (row.Duration == 0 && task.Kind == TaskKind.Work));
            (task.EarliestStart, task.EarliestFinish) = (isByFinish ? null : row.Start, isByFinish ? row.Finish : null);
            (task.IsLate, task.Edits) = (false, task.Edits | TaskEdits.EarlyDates);
            revision.Notes.Add($"A constraint was added to hold the date of {These(held.Count)}", task.Id);
        }
    }

    private bool NeedsHold(TaskRevision row)
    {
        plan.Cancellation.ThrowIfCancellationRequested();
        var task = row.Task;
        // MS Project goes on with begun work wherever the file has it.
        if (task.Anchor > Anchor.Delay || (row.HasBegun ? !plan.IsPrimavera || row.Remaining == 0 : task.IsLate))
            return false;
        // The file's levelling delay counts from where its links were.
        return task.Anchor == Anchor.Delay && !row.HasBegun
            ? row.IsMoved || ByLinks(row, Scheduled) != ByLinks(row, other => (other.Start, other.Finish))
            : task.Calendar.Worked(row.Resume) > Earliest(row);
    }

    // Work that is as late as possible follows its successors, so it is their reason for a date only from its own
    // earliest.
    private void PlaceLateTasks(List<TaskRevision> open)
    {
        var pending = new Stack<TaskRevision>(open.Where(IsLate));
        HashSet<ToolTask> entered = [];
        while (pending.TryPeek(out var row))
        {
            if (entered.Add(row.Task))
            {
                foreach (var earlier in row.Task.Links.Where(link => !entered.Contains(link.Predecessor)))
                {
                    if (revision.Tasks.TryGetValue(earlier.Predecessor, out var other) && IsLate(other))
                        pending.Push(other);
                }

                continue;
            }

            var (calendar, first) = (pending.Pop().Task.Calendar, Earliest(row));
            early.TryAdd(row.Task, (calendar.StartOf(first), calendar.EndOf(first + row.Remaining)));
        }

        static bool IsLate(TaskRevision row) => row is { Task.IsLate: true, HasBegun: false };
    }

    private (DateTime? Start, DateTime? Finish) Scheduled(ToolTask task) =>
        early.TryGetValue(task, out var dates) ? dates
        : revision.Tasks.TryGetValue(task, out var row) ? (row.Start, row.Finish)
        : default;

    /// <summary>
    /// The first minute of work, by its calendar's count, at which the tool would start what remains.
    /// </summary>
    private long Earliest(TaskRevision row)
    {
        var task = row.Task;
        // Only Primavera keeps work from starting before the status date.
        var floor = ToolTask.Later(task.Floor, plan.IsPrimavera ? plan.Status : null);
        // An expected finish is taken off work that is rescheduled.
        if (task.HasExpectedFinish && !row.IsRescheduled)
            floor = row.Resume;
        var start = row.HasBegun
            ? ToolTask.Later(floor, row.Start)
            : task.Ancestors.Append(task).Select(one => one.EarliestStart).Append(floor).Max();
        var first = task.Calendar.Worked(start ?? plan.Start);
        if (task.EarliestFinish is { } finish)
            first = Math.Max(first, task.Calendar.Worked(finish) - row.Remaining);
        return Math.Max(first, ByLinks(row, Scheduled));
    }

    private long ByLinks(TaskRevision row, Func<ToolTask, (DateTime? Start, DateTime? Finish)> datesOf)
    {
        var (task, first) = (row.Task, long.MinValue);
        foreach (var link in task.Ancestors.Append(task).SelectMany(owner => owner.Links))
        {
            var (start, finish) = datesOf(link.Predecessor);
            var isPast = revision.Tasks.GetValueOrDefault(link.Predecessor) is { } other
                && (link.FromFinish ? other.HasFinished : other.HasBegun);
            if (link.Earliest(start, finish) is { } time
                && (link.ToFinish || !row.HasBegun || !(plan.ProgressRule == ProgressRule.Override || isPast)))
                first = Math.Max(first, task.Calendar.Worked(time) - (link.ToFinish ? row.Remaining : 0));
        }

        return first;
    }
}
