namespace Mmrcps.Server.Pool;

/// <summary>
/// A bounded queue in which callers take turns. Each caller's work forms a line: first what was paused, then what has
/// not started. Only the latter counts against the bound. It is not safe for several threads.
/// </summary>
internal sealed class FairQueue(int length)
{
    private readonly Dictionary<string, LinkedListNode<Line>> lines = [];
    private readonly LinkedList<Line> turns = [];

    /// <summary>The work that has not started.</summary>
    public int Count { get; private set; }

    public IEnumerable<WorkItem> All => turns.SelectMany(line => line.Items);

    public IEnumerable<WorkItem> LineOf(string share) => lines.GetValueOrDefault(share)?.Value.Items ?? [];

    public bool HasRoomFor(string share) =>
        FairShare.Allows(lines.GetValueOrDefault(share)?.Value.Unstarted ?? 0, wanted: 1, length - Count);

    /// <summary>The item at the head of the first line whose head may run, or null.</summary>
    public WorkItem? Peek(Func<WorkItem, bool> mayRun)
    {
        foreach (var line in turns)
        {
            if (mayRun(line.Items.First!.Value))
            {
                return line.Items.First.Value;
            }
        }

        return null;
    }

    public void Add(WorkItem item)
    {
        if (!lines.TryGetValue(item.Share, out var turn))
        {
            lines[item.Share] = turn = turns.AddLast(new Line());
        }

        var line = turn.Value;
        // Paused work goes ahead of the work that has not started.
        if (item.StartedAt is not null && line.Items.FirstOrDefault(other => other.StartedAt is null) is { } unstarted)
        {
            line.Items.AddBefore(unstarted.Place, item.Place);
        }
        else
        {
            line.Items.AddLast(item.Place);
        }

        CountUnstarted(line, item, 1);
    }

    /// <summary>Removes work that has had its turn, and sends its caller to the back.</summary>
    public void Take(WorkItem item)
    {
        Remove(item);
        if (lines.TryGetValue(item.Share, out var turn))
        {
            turns.Remove(turn);
            turns.AddLast(turn);
        }
    }

    /// <summary>False if the work is not here.</summary>
    public bool Remove(WorkItem item)
    {
        if (item.Place.List is not { } items)
        {
            return false;
        }

        var turn = lines[item.Share];
        items.Remove(item.Place);
        CountUnstarted(turn.Value, item, -1);
        if (items.Count == 0)
        {
            lines.Remove(item.Share);
            turns.Remove(turn);
        }

        return true;
    }

    private void CountUnstarted(Line line, WorkItem item, int change)
    {
        if (item.StartedAt is null)
        {
            line.Unstarted += change;
            Count += change;
        }
    }

    private sealed class Line
    {
        public LinkedList<WorkItem> Items { get; } = [];

        public int Unstarted { get; set; }
    }
}
