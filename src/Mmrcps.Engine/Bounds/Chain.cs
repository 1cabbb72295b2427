namespace Mmrcps.Engine.Bounds;

/// <summary>Follows the links that make an activity late back to what holds the first of them.</summary>
internal static class Chain
{
    public static int Release(Activity activity) => Math.Max(activity.EarliestStart, activity.PinnedStart ?? 0);

    /// <summary>Null if links alone do not explain it, because some of the chain waits for capacity.</summary>
    public static Cause? EndingAt(int last, Project project, ModeSets modes, Windows windows)
    {
        var leavesPin = windows.EarliestStart[last] > project.Activities[last].PinnedStart;
        var chain = new List<int>();
        var (j, atFinish) = (last, !leavesPin);
        while (true)
        {
            chain.Add(j);
            var activity = project.Activities[j];
            var durations = modes[j].ToArray().Select(m => activity.Modes[m].Duration);
            var duration = atFinish ? durations.Min() : durations.Max();
            var start = atFinish ? windows.EarliestFinish[j] - duration : windows.EarliestStart[j];
            var tight = activity.Links.Where(link => start + (link.ToFinish ? duration : 0) == link.Lag
                + (link.FromFinish ? windows.EarliestFinish : windows.EarliestStart)[link.Predecessor]).ToList();
            if (start == Release(activity) && (start > 0 || tight.Count == 0))
            {
                break;
            }

            if (tight.Count == 0)
            {
                return null;
            }

            (j, atFinish) = (tight[0].Predecessor, tight[0].FromFinish);
        }

        chain.Reverse();
        return Describe(project, chain, leavesPin, windows.EarliestFinish[last]);
    }

    private static Cause Describe(Project project, List<int> chain, bool leavesPin, int finish)
    {
        var (first, last) = (project.Activities[chain[0]], project.Activities[chain[^1]]);
        var from = Release(first);
        var until = Math.Min(project.Deadline ?? int.MaxValue, last.LatestFinish ?? int.MaxValue);
        Constraint[] opening = first.PinnedStart == from ? [new(ConstraintKind.PinnedStart, chain[0])]
            : from > 0 ? [new(ConstraintKind.EarliestStart, chain[0])]
            : [];
        Constraint closing = leavesPin ? new(ConstraintKind.PinnedStart, chain[^1])
            : until == project.Deadline ? new(ConstraintKind.Deadline)
            : new(ConstraintKind.LatestFinish, chain[^1]);
        var conflict = new Cause(CauseKind.Conflict)
        {
            Activities = [.. chain],
            Constraints = [.. opening, .. Constraints.PinnedModes(project, chain), closing],
        };
        return leavesPin || until < from ? conflict : conflict with
        {
            Kind = CauseKind.Chain,
            Interval = new(from, until),
            Needed = finish - from,
            Available = until - from,
        };
    }
}
