using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Xer;

/// <summary>Writes the links that are added or taken out. One whose lag changes keeps its row.</summary>
internal sealed class XerLinkWriter(XerFile file, PlanRevision revision, Func<ToolTask, string> projectOf)
{
    public void Write()
    {
        var added = revision.Plan.Tasks
            .SelectMany(task => task.Links.Where(link => link.Origin == LinkOrigin.Added), (task, link) => (task, link))
            .DistinctBy(one => Identity(one.task, one.link)).ToDictionary(one => Identity(one.task, one.link));
        var removed = revision.RemovedLinks.Select(one => Identity(one.Task, one.Link)).ToHashSet();
        HashSet<(string, string, string)> written = [];
        foreach (var row in added.Count + removed.Count > 0 ? file["TASKPRED"].Rows : [])
        {
            // Some versions put a digit after the type.
            var identity = (row["task_id"], row["pred_task_id"], ToolNames.Cut(row["pred_type"], "PR_FS".Length));
            if (added.TryGetValue(identity, out var one) && written.Add(identity))
                row.Set(("lag_hr_cnt", one.link.Lag / 60.0));
            else if (removed.Contains(identity) || added.ContainsKey(identity))
                row.Remove();
        }

        foreach (var ((to, from, type), (task, link)) in added.Where(one => !written.Contains(one.Key)))
        {
            file["TASKPRED"].Add()
                .Set(("task_id", to), ("pred_task_id", from), ("pred_type", type), ("lag_hr_cnt", link.Lag / 60.0))
                .Update(("proj_id", projectOf(task)), ("pred_proj_id", projectOf(link.Predecessor)));
        }
    }

    private static (string To, string From, string Type) Identity(ToolTask task, ToolLink link) =>
        (task.Key, link.Predecessor.Key, $"PR_{(link.FromFinish ? 'F' : 'S')}{(link.ToFinish ? 'F' : 'S')}");
}
