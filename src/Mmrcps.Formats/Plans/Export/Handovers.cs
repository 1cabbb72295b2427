using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Finds the work that hands a resource over to a task, by finishing just as the task starts. A link from it holds the
/// task's date as a constraint would, says why it waits, and lets both move together.
/// </summary>
internal sealed class Handovers(PlanRevision revision)
{
    private readonly Dictionary<ToolTask, List<Resource>> uses = [];
    private readonly Dictionary<string, List<TaskRevision>> users = [];

    private Dictionary<(ToolTask Task, bool IsOut), DateTime> LatestStarts => field ??= FindLatestStarts();

    /// <summary>Learns what a task uses. Every task must be added before any link is asked for.</summary>
    public void Add(TaskRevision revised, IEnumerable<Resource> resources)
    {
        if (revised.HasFinished || revised.Remaining == 0)
            return;
        uses[revised.Task] = [.. resources.Where(IsContested)];
        foreach (var resource in uses[revised.Task])
        {
            if (!users.TryGetValue(resource.Id, out var others))
                users[resource.Id] = others = [];
            others.Add(revised);
        }
    }

    /// <summary>The link that would hold a task where it is, if there is one.</summary>
    public ToolLink? Into(TaskRevision revised)
    {
        // A link into begun work would be out of sequence, and a levelling delay counts on top of any link.
        if (revised.HasBegun || revised.Task.Anchor != Anchor.None)
            return null;
        var calendar = revised.Task.Calendar;
        var (from, until) = (calendar.LastEnd(revised.Start), revised.Start);
        var giver = uses.GetValueOrDefault(revised.Task, []).SelectMany(resource => users[resource.Id])
            .Where(other => other.Finish >= from && other.Finish <= until && MayPrecede(other.Task, revised))
            .CountBy(other => other).OrderByDescending(shared => shared.Value).FirstOrDefault().Key;
        return giver is null ? null
            : new ToolLink(giver.Task, LinkType.FinishToStart, 0, calendar) { Origin = LinkOrigin.Added };
    }

    private static bool IsContested(Resource resource) => resource.Kind != ResourceKind.Nonrenewable
        && resource is not { Capacity: int.MaxValue, CapacityChanges: [], MobilisationCost: 0, IdleCost: 0 };

    // If all the work that the giver waits for starts before the task does, the task is not among it, and so the link
    // closes no loop. A pair has room for one link in MS Project, and for one of each type in Primavera.
    private bool MayPrecede(ToolTask giver, TaskRevision revised) =>
        !giver.IsAlap && LatestStarts[(giver, true)] < revised.Start
        && !revised.Task.Links.Exists(link => link.Predecessor == giver
            && (!revision.Plan.IsPrimavera || link is { FromFinish: true, ToFinish: false }));

    // For each task, the latest start of any activity that leads to it. Each task is a way in and a way out, so that a
    // summary can lead into its members and they can lead out of it.
    private Dictionary<(ToolTask Task, bool IsOut), DateTime> FindLatestStarts()
    {
        var next = revision.Plan.Tasks.SelectMany(Arcs).ToLookup(arc => arc.From, arc => arc.To);
        Dictionary<(ToolTask Task, bool IsOut), DateTime> latest = [];
        Stack<(ToolTask Task, bool IsOut)> open = [];
        foreach (var revised in revision.Activities.OrderByDescending(revised => revised.Start))
        {
            open.Push((revised.Task, false));
            while (open.TryPop(out var end))
            {
                if (!latest.TryAdd(end, revised.Start))
                    continue;
                foreach (var later in next[end])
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
