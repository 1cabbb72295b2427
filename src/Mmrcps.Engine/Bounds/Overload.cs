using System.Numerics;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Bounds;

/// <summary>Finds an interval in which activities must use more of a renewable resource than there is.</summary>
internal static class Overload
{
    public static Cause? Find(Instance instance, OpenModes modes, List<LeastUse>[] uses, CriticalPath times)
    {
        for (var k = 0; k < uses.Length; k++)
        {
            var resource = instance.Resources[k];
            var cause = !resource.IsRenewable
                ? null
                : ByCompulsoryParts(uses[k], modes, times, resource) ?? ByEnergy(uses[k], times, resource);
            if (cause is not null)
            {
                return cause with { Resource = k, Constraints = Constraints.Around(instance, cause.Activities) };
            }
        }

        return null;
    }

    /// <summary>
    /// Sweeps the compulsory parts: the periods in which an activity runs wherever it starts, as a pinned one does.
    /// </summary>
    private static Cause? ByCompulsoryParts(
        List<LeastUse> uses, OpenModes modes, CriticalPath times, CompiledResource resource)
    {
        foreach (var part in resource.Parts)
        {
            var (sure, changes) = (SureWork(uses, modes, times, part), new List<(int Period, int Load)>());
            sure.ForEach(work => changes.AddRange(
                (work.Span.Start, work.Use.Amount), (work.Span.Finish, -work.Use.Amount)));
            changes.Sort();
            var load = 0L;
            for (var i = 0; i + 1 < changes.Count; i++)
            {
                load += changes[i].Load;
                for (var from = changes[i].Period; load > 0 && from < changes[i + 1].Period;)
                {
                    var step = resource.StepAt(from);
                    var during = new Interval(from, Math.Min(resource.Until(step), changes[i + 1].Period));
                    if (load > resource.CapacityIn(step) && part.Own(during).Length is > 0 and var periods)
                    {
                        var running = sure.Where(work => work.Span.Within(during) == during)
                            .Select(work => work.Use with { Total = (long)work.Use.Amount * periods });
                        var cause = Describe(running, resource, during);
                        return cause with { Available = (long)resource.CapacityIn(step) * periods };
                    }

                    from = during.Finish;
                }
            }
        }

        return null;
    }

    /// <summary>The spans in which an activity is sure to work in all of a part's periods.</summary>
    private static List<(LeastUse Use, Interval Span)> SureWork(
        List<LeastUse> uses, OpenModes modes, CriticalPath times, CalendarPart part)
    {
        var sure = new List<(LeastUse, Interval)>();
        foreach (var use in uses.Where(use => times.LatestStart[use.Activity] < times.EarliestFinish[use.Activity]))
        {
            var span = new Interval(times.LatestStart[use.Activity], times.EarliestFinish[use.Activity]);
            var calendars = modes[use.Activity].ToArray().Select(mode => mode.Calendar).Distinct().ToList();
            if (calendars.TrueForAll(part.IsFilledBy))
            {
                sure.Add((use, span));
            }
            else if (calendars is [var only] && part.Own(span) is var own)
            {
                foreach (var stretch in part.WorkWithin(only, own))
                {
                    var (from, until) = stretch.Within(own);
                    sure.Add((use, new(part.Periods.StartOf(from), part.Periods.EndOf(until))));
                }
            }
        }

        return sure;
    }

    /// <summary>
    /// Vilím's overload check. Activities enter a tree by latest finish, at leaves ordered by earliest start. A node's
    /// envelope is the most that the supply before some start and the work that must follow that start add up to.
    /// </summary>
    private static Cause? ByEnergy(List<LeastUse> uses, CriticalPath times, CompiledResource resource)
    {
        if (FitsTheCommonWindow(uses, times, resource))
        {
            return null;
        }

        var byStart = Sorted(uses, times.EarliestStart);
        var leaves = (int)BitOperations.RoundUpToPowerOf2((uint)uses.Count);
        var leafOf = new int[uses.Count];
        for (var rank = 0; rank < byStart.Length; rank++)
        {
            leafOf[byStart[rank]] = leaves + rank;
        }

        var tree = new (long Work, long Envelope)[2 * leaves];
        foreach (var i in Sorted(uses, times.LatestFinish))
        {
            var (j, _, total) = uses[i];
            tree[leafOf[i]] = (total, resource.SupplyBefore(times.EarliestStart[j]) + total);
            for (var node = leafOf[i] / 2; node > 0; node /= 2)
            {
                var (left, right) = (tree[2 * node], tree[(2 * node) + 1]);
                tree[node] = (left.Work + right.Work, Math.Max(left.Envelope + right.Work, right.Envelope));
            }

            if (tree[1].Envelope > resource.SupplyBefore(times.LatestFinish[j]))
            {
                return WorstInterval(uses, times, resource, times.LatestFinish[j]);
            }
        }

        return null;
    }

    private static bool FitsTheCommonWindow(List<LeastUse> uses, CriticalPath times, CompiledResource resource)
    {
        var (from, until, work) = (0, int.MaxValue, 0L);
        foreach (var (j, _, total) in uses)
        {
            from = Math.Max(from, times.EarliestStart[j]);
            until = Math.Min(until, times.LatestFinish[j]);
            work += total;
        }

        return work == 0 || work <= resource.SupplyWithin(from, until);
    }

    /// <summary>Of the intervals that end at <paramref name="until"/>, the one that is shortest of supply.</summary>
    private static Cause WorstInterval(List<LeastUse> uses, CriticalPath times, CompiledResource resource, int until)
    {
        var due = uses.FindAll(use => times.LatestFinish[use.Activity] <= until);
        var (work, envelope, from) = (0L, 0L, 0);
        foreach (var (j, _, total) in due.OrderByDescending(use => times.EarliestStart[use.Activity]))
        {
            work += total;
            if (resource.SupplyBefore(times.EarliestStart[j]) + work > envelope)
            {
                (envelope, from) = (resource.SupplyBefore(times.EarliestStart[j]) + work, times.EarliestStart[j]);
            }
        }

        return Describe(due.Where(use => times.EarliestStart[use.Activity] >= from), resource, new(from, until));
    }

    private static Cause Describe(
        IEnumerable<LeastUse> uses, CompiledResource resource, Interval interval) => new(CauseKind.Overload)
        {
            Activities = [.. uses.Select(use => use.Activity)],
            Interval = interval,
            Needed = uses.Sum(use => use.Total),
            Available = resource.SupplyWithin(interval.Start, interval.Finish),
        };

    private static int[] Sorted(List<LeastUse> uses, int[] periods)
    {
        var (keys, order) = (new int[uses.Count], new int[uses.Count]);
        for (var i = 0; i < order.Length; i++)
        {
            (keys[i], order[i]) = (periods[uses[i].Activity], i);
        }

        Array.Sort(keys, order);
        return order;
    }
}
