using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>One activity on a Gantt chart.</summary>
/// <param name="Index">Its position in the project.</param>
/// <param name="Activity">The activity.</param>
/// <param name="Work">Where it is scheduled, or sketched to show a cause. Null if nowhere yet.</param>
/// <param name="AtFault">Whether it takes part in the reason that there is no schedule.</param>
internal sealed record PlanRow(int Index, Activity Activity, ScheduledActivity? Work, bool AtFault)
{
    /// <summary>An activity's ties to predecessors, plain ones included.</summary>
    public static IEnumerable<Link> LinksOf(Activity activity) =>
        activity.Predecessors.Select(id => new Link { Predecessor = id }).Concat(activity.Links);

    public static bool LeavesStart(Link link) => link.Type is LinkType.StartToStart or LinkType.StartToFinish;

    public static bool ReachesFinish(Link link) => link.Type is LinkType.FinishToFinish or LinkType.StartToFinish;
}
