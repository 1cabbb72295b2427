using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// Finds the work that hands a resource over to a task, by finishing just as the task starts. A link from it holds the
/// task's date as a constraint would, says why it waits, and lets both move together.
/// </summary>
internal sealed class Handovers(PlanRevision revision)
{
    private readonly Dictionary<ToolTask, List<Resource>> uses = [];
    private readonly Dictionary<string, List<TaskRevision>> users = [];

    private Dictionary<(ToolTask Task, bool IsOut), DateTime> LatestStarts => field ??= FindLatestStarts();

    /// <summary>Learns what a task uses. It must be told of all before it is asked about any.</summary>
    public void Add(TaskRevision row, IEnumerable<Resource> resources)
    {
        if (row.HasFinished || row.Remaining == 0)
            return;
        uses[row.Task] = [.. resources.Where(IsContested)];
        foreach (var resource in uses[row.Task])
        {
            if (!users.TryGetValue(resource.Id, out var rows))
                users[resource.Id] = rows = [];
            rows.Add(row);
        }
    }

    /// <summary>The link that would hold a task where it is, if there is one.</summary>
    public ToolLink? Into(TaskRevision row)
    {
        // A link into begun work would be out of sequence, and a levelling delay counts on top of any link.
        if (row.HasBegun || row.Task.Anchor != Anchor.None)
            return null;
        var calendar = row.Task.Calendar;
        var (from, until) = (calendar.LastEnd(row.Start), row.Start);
        var giver = uses.GetValueOrDefault(row.Task, []).SelectMany(resource => users[resource.Id])
            .Where(other => other.Finish >= from && other.Finish <= until && MayPrecede(other.Task, row))
            .CountBy(other => other).OrderByDescending(shared => shared.Value).FirstOrDefault().Key;
        return giver is null ? null
            : new ToolLink(giver.Task, LinkType.FinishToStart, 0, calendar) { Origin = LinkOrigin.Added };
    }

    private static bool IsContested(Resource resource) => resource.Kind != ResourceKind.Nonrenewable
        && resource is not { Capacity: int.MaxValue, CapacityChanges: [], MobilisationCost: 0, IdleCost: 0 };

    // If all that the giver waits for starts before the task does, the link closes no loop, and nor does any later one.
    private bool MayPrecede(ToolTask giver, TaskRevision row) =>
        !giver.IsLate && LatestStarts[(giver, true)] < row.Start
        && !row.Task.Links.Exists(link => link.Predecessor == giver
            && (!revision.Plan.IsPrimavera || link is { FromFinish: true, ToFinish: false }));

    // For each task, the latest start of any activity that leads to it. A summary leads into and out of its members.
    private Dictionary<(ToolTask Task, bool IsOut), DateTime> FindLatestStarts()
    {
        var next = revision.Plan.Tasks.SelectMany(Arcs).ToLookup(arc => arc.From, arc => arc.To);
        Dictionary<(ToolTask Task, bool IsOut), DateTime> latest = [];
        Stack<(ToolTask Task, bool IsOut)> open = [];
        foreach (var row in revision.Tasks.Values.Where(row => row.Task.IsActivity).OrderByDescending(row => row.Start))
        {
            for (open.Push((row.Task, false)); open.TryPop(out var end);)
            {
                foreach (var later in latest.TryAdd(end, row.Start) ? next[end] : [])
                    open.Push(later);
            }
        }

        return latest;

        static IEnumerable<((ToolTask, bool) From, (ToolTask, bool) To)> Arcs(ToolTask task) =>
        [
            ((task, false), (task, true)),
            .. task.Links.Select(link => ((link.Predecessor, true), (task, false))),
            .. task.Parent is not { } parent ? []
                : new[] { ((parent, false), (task, false)), ((task, true), (parent, true)) },
        ];
    }
}
