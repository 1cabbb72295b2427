namespace Mmrcps.Formats.Plans;

/// <summary>
/// Finds the tasks that a schedule delays on purpose, for a resource or to save money. The tool would pull each back
/// to its links, so it needs a constraint. What merely follows one does not.
/// </summary>
/// <param name="revision">Its tasks are marked.</param>
/// <param name="statusMovesWork">
/// Whether the tool keeps work that has not begun from starting before the status date.
/// </param>
internal sealed class Holds(PlanRevision revision, bool statusMovesWork)
{
    private readonly Dictionary<ToolTask, (DateTime? Start, DateTime? Finish)> early = [];

    public void Find()
    {
        var open = revision.Tasks.Values.Where(task => task is { Task.IsActivity: true, HasFinished: false }).ToList();
        PlaceLateTasks(open);
        List<string> astray = [];
        foreach (var row in open)
        {
            var (task, calendar) = (row.Task, row.Task.Calendar);
            var delay = calendar.Worked(row.Resume) - Earliest(row);
            if (task.Anchor == Anchor.Manual || (task.Anchor == Anchor.Mandatory && !row.IsMoved))
                continue;
            if (task.Anchor == Anchor.Mandatory || delay < 0
                || calendar.Between(row.Resume, row.Finish) != row.Remaining)
                astray.Add(task.Id);
            else if (task.Anchor == Anchor.Delay && !row.HasBegun)
                row.IsHeld = row.IsMoved
                    || ByLinks(row, Scheduled) != ByLinks(row, other => (other.Start, other.Finish));
            else
                row.IsHeld = delay > 0 && !early.ContainsKey(task) && row.Remaining + (row.HasBegun ? 0 : 1) > 0;
        }

        var held = open.Where(row => row.IsHeld).Select(row => row.Task.Id).ToList();
        var which = held.Count == 1 ? "this activity" : $"these {held.Count:N0} activities";
        revision.Note($"A constraint was added to hold the date of {which}", held);
        revision.Note(
            "The tool's own constraints, links or calendars will give these other dates when it reschedules", astray);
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
        var (task, plan) = (row.Task, revision.Plan);
        var floor = ToolTask.Later(task.Floor, statusMovesWork ? revision.Status : null);
        var start = row.HasBegun
            ? (statusMovesWork ? ToolTask.Later(floor, row.Start) : row.Resume)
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
                && (link.ToFinish || !row.HasBegun || !(revision.Plan.OverridesProgress || isPast)))
                first = Math.Max(first, task.Calendar.Worked(time) - (link.ToFinish ? row.Remaining : 0));
        }

        return first;
    }
}
