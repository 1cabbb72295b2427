using System.Collections.Immutable;
using System.Numerics;

namespace Mmrcps.Engine.Bounds;

/// <summary>Finds an interval in which activities must use more of a renewable resource than there is.</summary>
internal static class Overload
{
    public static Cause? Find(Project project, List<Need>[] needs, Windows windows, ImmutableArray<Supply> supplies)
    {
        for (var k = 0; k < needs.Length; k++)
        {
            if (project.Resources[k].IsRenewable
                && (AtOnce(needs[k], windows, supplies[k]) ?? InAll(needs[k], windows, supplies[k])) is { } cause)
            {
                return cause with { Resource = k, Constraints = Constraints.Around(project, cause.Activities) };
            }
        }

        return null;
    }

    /// <summary>Sweeps the periods in which an activity runs wherever it starts, as a pinned one does.</summary>
    private static Cause? AtOnce(List<Need> needs, Windows windows, Supply supply)
    {
        var changes = new List<(int Period, int Load)>();
        foreach (var (j, amount, _) in needs)
        {
            if (windows.LatestStart[j] < windows.EarliestFinish[j])
            {
                changes.Add((windows.LatestStart[j], amount));
                changes.Add((windows.EarliestFinish[j], -amount));
            }
        }

        changes.Sort();
        var load = 0L;
        for (var i = 0; i + 1 < changes.Count; i++)
        {
            load += changes[i].Load;
            for (var from = changes[i].Period; load > 0 && from < changes[i + 1].Period;)
            {
                var step = supply.StepAt(from);
                var until = Math.Min(supply.Until(step), changes[i + 1].Period);
                if (load > supply.Capacity(step))
                {
                    return Running(needs, windows, supply, new(from, until));
                }

                from = until;
            }
        }

        return null;
    }

    private static Cause Running(List<Need> needs, Windows windows, Supply supply, Interval interval) => Describe(
        from need in needs
        where windows.LatestStart[need.Activity] <= interval.Start
            && interval.Finish <= windows.EarliestFinish[need.Activity]
        select need with { Total = (long)need.Amount * (interval.Finish - interval.Start) },
        supply,
        interval);

    /// <summary>
    /// Vilím's overload check. Activities enter a tree by latest finish, at leaves ordered by earliest start. A node's
    /// envelope is the most that the supply before some start and the work that must follow that start add up to.
    /// </summary>
    private static Cause? InAll(List<Need> needs, Windows windows, Supply supply)
    {
        if (FitsTheCommonWindow(needs, windows, supply))
        {
            return null;
        }

        var byStart = Sorted(needs, windows.EarliestStart);
        var leaves = (int)BitOperations.RoundUpToPowerOf2((uint)needs.Count);
        var leafOf = new int[needs.Count];
        for (var rank = 0; rank < byStart.Length; rank++)
        {
            leafOf[byStart[rank]] = leaves + rank;
        }

        var tree = new (long Work, long Envelope)[2 * leaves];
        foreach (var i in Sorted(needs, windows.LatestFinish))
        {
            var (j, _, total) = needs[i];
            tree[leafOf[i]] = (total, supply.Before(windows.EarliestStart[j]) + total);
            for (var node = leafOf[i] / 2; node > 0; node /= 2)
            {
                var (left, right) = (tree[2 * node], tree[(2 * node) + 1]);
                tree[node] = (left.Work + right.Work, Math.Max(left.Envelope + right.Work, right.Envelope));
            }

            if (tree[1].Envelope > supply.Before(windows.LatestFinish[j]))
            {
                return Widest(needs, windows, supply, windows.LatestFinish[j]);
            }
        }

        return null;
    }

    private static bool FitsTheCommonWindow(List<Need> needs, Windows windows, Supply supply)
    {
        var (from, until, work) = (0, int.MaxValue, 0L);
        foreach (var (j, _, total) in needs)
        {
            from = Math.Max(from, windows.EarliestStart[j]);
            until = Math.Min(until, windows.LatestFinish[j]);
            work += total;
        }

        return work == 0 || work <= supply.Before(until) - supply.Before(from);
    }

    /// <summary>Of the intervals that end at <paramref name="until"/>, the one that is shortest of supply.</summary>
    private static Cause Widest(List<Need> needs, Windows windows, Supply supply, int until)
    {
        var due = needs.FindAll(need => windows.LatestFinish[need.Activity] <= until);
        var (work, envelope, from) = (0L, 0L, 0);
        foreach (var (j, _, total) in due.OrderByDescending(need => windows.EarliestStart[need.Activity]))
        {
            work += total;
            if (supply.Before(windows.EarliestStart[j]) + work > envelope)
            {
                (envelope, from) = (supply.Before(windows.EarliestStart[j]) + work, windows.EarliestStart[j]);
            }
        }

        return Describe(due.Where(need => windows.EarliestStart[need.Activity] >= from), supply, new(from, until));
    }

    private static Cause Describe(IEnumerable<Need> needs, Supply supply, Interval interval) => new(CauseKind.Overload)
    {
        Activities = [.. needs.Select(need => need.Activity)],
        Interval = interval,
        Needed = needs.Sum(need => need.Total),
        Available = supply.Before(interval.Finish) - supply.Before(interval.Start),
    };

    private static int[] Sorted(List<Need> needs, int[] periods)
    {
        var (keys, order) = (new int[needs.Count], new int[needs.Count]);
        for (var i = 0; i < order.Length; i++)
        {
            (keys[i], order[i]) = (periods[needs[i].Activity], i);
        }

        Array.Sort(keys, order);
        return order;
    }
}
