namespace Mmrcps.Engine.Bounds;

/// <summary>
/// The least time from each activity's finish to the handover: the critical-path pass in mirrored time.
/// </summary>
internal sealed class Waits
{
    private readonly Reduction reduction;
    private readonly int earliestHandover;
    private readonly int[] afterStart;
    private readonly int[] afterFinish;

    public Waits(Reduction reduction)
    {
        this.reduction = reduction;
        var project = reduction.Project;
        var count = project.Activities.Length;
        earliestHandover = MakespanBound.CriticalPath(reduction);
        (afterStart, afterFinish, Shortest, Longest) = (new int[count], new int[count], new int[count], new int[count]);
        Follower = new int?[count];
        for (var position = count - 1; position >= 0; position--)
        {
            var j = project.Order[position];
            Shortest[j] = int.MaxValue;
            foreach (var m in reduction.Modes[j])
            {
                Shortest[j] = Math.Min(Shortest[j], project.Activities[j].Modes[m].Duration);
                Longest[j] = Math.Max(Longest[j], project.Activities[j].Modes[m].Duration);
            }

            if (Least(j, Shortest[j]) > afterFinish[j])
            {
                Follower[j] = null;
            }

            PassOn(j);
        }
    }

    public int[] Shortest { get; }

    public int[] Longest { get; }

    /// <summary>A successor such that any extra wait or length of its own adds to this activity's wait.</summary>
    public int?[] Follower { get; }

    public int Least(int j, int duration) => Math.Max(
        Math.Max(afterFinish[j], afterStart[j] - duration),
        earliestHandover - (reduction.Project.Activities[j].PinnedStart + duration ?? reduction.LatestFinish[j]));

    private void PassOn(int j)
    {
        var start = Math.Max(afterStart[j], afterFinish[j] + Shortest[j]);
        var finish = Math.Max(afterFinish[j], afterStart[j] - Longest[j]);
        foreach (var link in reduction.Project.Activities[j].Links)
        {
            var (i, after) = (link.Predecessor, (link.ToFinish ? finish : start) + link.Lag);
            if (!link.FromFinish)
            {
                afterStart[i] = Math.Max(afterStart[i], after);
            }
            else if (after > afterFinish[i] || (after == afterFinish[i] && Follower[i] is null))
            {
                afterFinish[i] = after;
                Follower[i] = !link.ToFinish && start == afterFinish[j] + Shortest[j] ? j : null;
            }
        }
    }
}
