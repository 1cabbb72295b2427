using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// Finds the links that a task passes on. An inactive one passes on what it waits for, and so does one that finished
/// out of turn, while logic is retained.
/// </summary>
internal sealed class PassedLinks(ToolPlan plan, Remarks remarks)
{
    private const int MostSteps = 10 * FileLimits.Links;

    private readonly Dictionary<ToolTask, ToolLink[]> known = [];
    private int steps;

    public bool Passes(ToolTask task) =>
        task.Kind == TaskKind.Absent || (task.HasFinished && plan.ProgressRule == ProgressRule.RetainedLogic);

    /// <summary>
    /// The links from unfinished work that reach a task which passes them on, through others that do.
    /// </summary>
    public ToolLink[] Through(ToolTask passer)
    {
        // Each task is visited twice: first to queue its predecessors, and again once their links are known.
        var open = new Stack<(ToolTask Task, bool IsReady)>([(passer, false)]);
        while (open.TryPop(out var next))
        {
            if (next.IsReady)
                known[next.Task] = Gather(next.Task);
            else if (known.TryAdd(next.Task, []))
            {
                open.Push((next.Task, true));
                foreach (var link in next.Task.Links.Where(link => Passes(link.Predecessor)))
                    open.Push((link.Predecessor, false));
            }
        }

        return known[passer];
    }

    private ToolLink[] PassedBy(ToolLink link)
    {
        if (Passes(link.Predecessor))
            return known[link.Predecessor];
        return link.IsPending ? [link with { Origin = LinkOrigin.Implied }] : [];
    }

    private ToolLink[] Gather(ToolTask task)
    {
        // Arrays are shared wherever they can be, so that a long chain of finished work costs little.
        var parts = task.Links.Select(PassedBy).Where(part => part.Length > 0).Distinct().ToList();
        if (parts is [var only])
            return only;
        steps += parts.Sum(part => part.Length);
        if (steps > MostSteps)
            throw remarks.Fatal(task.Location, "Too much work has finished out of turn to retain its logic.");
        var all = parts.SelectMany(part => part).Distinct().ToArray();
        return parts.Find(part => part.Length == all.Length) ?? all;
    }
}
