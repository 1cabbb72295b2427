using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

/// <summary>Puts tasks in the order of an outline: each summary, and then what is in it.</summary>
internal static class TaskOrder
{
    /// <summary>
    /// Activities stand in the order of their ranks, and a summary where its first activity would. But the summaries
    /// of one parent keep their order in the list, and a task with no rank stays behind the one before it there.
    /// </summary>
    /// <exception cref="InvalidFileException">The outline is too deep.</exception>
    public static void Sort(List<ToolTask> tasks, IReadOnlyDictionary<ToolTask, int> activityRanks)
    {
        Dictionary<ToolTask, int> ranks = [];
        foreach (var (activity, rank) in activityRanks.OrderBy(entry => entry.Value))
        {
            for (var task = activity; task is not null && ranks.TryAdd(task, rank);)
                task = task.Parent;
        }

        var members = tasks.ToLookup(task => task.Parent);
        var open = new Stack<(ToolTask Task, int Depth)>();
        Push(null, 0);
        tasks.Clear();
        while (open.TryPop(out var next))
        {
            if (next.Depth > FileLimits.Depth + 1)
                throw new InvalidFileException(
                    default, $"The groups are deeper than the limit of {FileLimits.Depth} levels.");
            tasks.Add(next.Task);
            if (members.Contains(next.Task))
                Push(next.Task, next.Depth);
        }

        void Push(ToolTask? parent, int depth)
        {
            var lastRank = -1;
            List<(ToolTask Task, int Rank)> ranked = [];
            foreach (var task in members[parent])
            {
                lastRank = ranks.GetValueOrDefault(task, lastRank);
                ranked.Add((task, lastRank));
            }

            // The ranks give the summaries their places, and they fill those in their former order.
            var summaries = new Queue<ToolTask>(members[parent].Where(IsSummary));
            var sorted = ranked.OrderBy(entry => entry.Rank)
                .Select(entry => IsSummary(entry.Task) ? summaries.Dequeue() : entry.Task);
            foreach (var task in sorted.Reverse())
                open.Push((task, depth + 1));
        }
    }

    private static bool IsSummary(ToolTask task) => task.Kind == TaskKind.Summary;
}
