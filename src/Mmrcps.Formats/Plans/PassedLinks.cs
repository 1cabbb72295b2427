using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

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

    private static bool IsOpen(ToolLink link) =>
        link.FromFinish ? !link.Predecessor.HasFinished : !link.Predecessor.HasBegun;

    private ToolLink[] Gather(ToolTask task)
    {
        var parts = task.Links
            .Select(link => Passes(link.Predecessor) ? known[link.Predecessor]
                : IsOpen(link) ? [link with { Origin = LinkOrigin.Implied }]
                : [])
            .Where(part => part.Length > 0).Distinct().ToList();
        if (parts is [var only])
            return only;
        if ((steps += parts.Sum(part => part.Length)) > MostSteps)
            throw remarks.Fatal(new Location(task.Line), "Too much work has finished out of turn to retain its logic.");
        var all = parts.SelectMany(part => part).Distinct().ToArray();
        return parts.Find(part => part.Length == all.Length) ?? all;
    }
}
