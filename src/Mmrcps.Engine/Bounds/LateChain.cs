using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>Follows the links that make an activity late back to what holds the first of them.</summary>
internal static class LateChain
{
    /// <summary>Null if links alone do not explain it, because some of the chain waits for capacity.</summary>
    public static Cause? EndingAt(int last, Instance instance, OpenModes modes, CriticalPath times)
    {
        var leavesPin = times.EarliestStart[last] > instance.Windows[last].LatestStart;
        var chain = new List<int>();
        var (j, atFinish) = (last, !leavesPin);
        while (true)
        {
            chain.Add(j);
            var durations = modes[j].ToArray().Select(mode => mode.Duration);
            var duration = atFinish ? durations.Min() : durations.Max();
            var start = atFinish ? times.EarliestFinish[j] - duration : times.EarliestStart[j];
            var tight = Array.FindAll([.. instance.Network.Predecessors[j]], arc =>
                start == arc.EarliestStart(times.EarliestStart[arc.Other], times.EarliestFinish[arc.Other], duration));
            if (start == instance.Windows[j].Release && (start > 0 || tight.Length == 0))
            {
                break;
            }

            if (tight.Length == 0)
            {
                return null;
            }

            (j, atFinish) = (tight[0].Other, tight[0].FromFinish);
        }

        chain.Reverse();
        return Describe(instance, chain, leavesPin, times.EarliestFinish[last]);
    }

    private static Cause Describe(Instance instance, List<int> chain, bool leavesPin, int finish)
    {
        var first = instance.Windows[chain[0]];
        var from = first.Release;
        var until = instance.Windows[chain[^1]].Until(instance.Deadline ?? Window.Never).LatestFinish;
        Constraint[] opening = first.LatestStart == from ? [new(ConstraintKind.PinnedStart, chain[0])]
            : from > 0 ? [new(ConstraintKind.EarliestStart, chain[0])]
            : [];
        Constraint closing = leavesPin ? new(ConstraintKind.PinnedStart, chain[^1])
            : until == instance.Deadline ? new(ConstraintKind.Deadline)
            : new(ConstraintKind.LatestFinish, chain[^1]);
        var conflict = new Cause(CauseKind.Conflict)
        {
            Activities = [.. chain],
            Constraints = [.. opening, .. Constraints.PinnedModes(instance, chain), closing],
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
