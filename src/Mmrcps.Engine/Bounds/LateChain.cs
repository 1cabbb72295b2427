using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>Follows the links that make an activity late back to what holds the first of them.</summary>
internal static class LateChain
{
    /// <summary>Null if links alone do not explain it, because some of the chain waits for capacity.</summary>
    public static Cause? EndingAt(int last, Instance instance, OpenModes modes, CriticalPath times)
    {
        var missesPin = times.EarliestStart[last] > instance.Windows[last].LatestStart;
        var chain = new List<int>();
        for (var (j, atFinish) = (last, !missesPin); ;)
        {
            chain.Add(j);
            var mode = modes[j].ToArray().MinBy(mode => atFinish ? times.First(mode).Finish : times.First(mode).Start);
            bool Drives(int from) => mode.Timing.FirstFrom(from) == times.First(mode);
            var tight = Array.FindAll([.. instance.Network.Predecessors[j]], arc =>
                Drives(
                    arc.EarliestStart(times.EarliestStart[arc.Other], times.EarliestFinish[arc.Other], mode.Timing)));
            var release = instance.Windows[j].ReleaseOf(mode.Timing);
            if (Drives(release) && (release > 0 || tight.Length == 0))
            {
                chain.Reverse();
                return Describe(instance, chain, release, missesPin,
                    (missesPin ? times.EarliestStart : times.EarliestFinish)[last]);
            }

            if (tight.Length == 0)
            {
                return null;
            }

            (j, atFinish) = (tight[0].Other, tight[0].FromFinish);
        }
    }

    /// <summary>
    /// The chain runs from a release, and reaches its last activity's pin or latest finish at a later time.
    /// </summary>
    private static Cause Describe(Instance instance, List<int> chain, int from, bool missesPin, int reached)
    {
        var (first, last) = (instance.Windows[chain[0]], instance.Windows[chain[^1]]);
        var until = missesPin ? last.LatestStart : last.Until(instance.Deadline ?? instance.Horizon).LatestFinish;
        var openingKind = from > first.Release ? ConstraintKind.EarliestFinish
            : from == first.LatestStart ? ConstraintKind.PinnedStart
            : ConstraintKind.EarliestStart;
        Constraint[] opening = from == 0 && !first.IsPinned ? [] : [new(openingKind, chain[0])];
        Constraint[] closing = missesPin ? [new(ConstraintKind.PinnedStart, chain[^1])]
            : until == instance.Deadline ? [new(ConstraintKind.Deadline)]
            : until == last.LatestFinish ? [new(ConstraintKind.LatestFinish, chain[^1])]
            : [];
        var conflict = new Cause(CauseKind.Conflict)
        {
            Activities = [.. chain],
            Constraints = [.. opening.Concat(Constraints.PinnedModes(instance, chain)).Union(closing)],
        };
        return until < from || (missesPin && chain.Count == 1) ? conflict : conflict with
        {
            Kind = CauseKind.Chain,
            Interval = new(from, until),
            Needed = reached - from,
            Available = until - from,
        };
    }
}
