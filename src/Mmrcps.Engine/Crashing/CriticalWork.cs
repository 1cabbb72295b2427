using System.Collections.Immutable;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// The activities and links that have negative float when everything takes its cheapest mode. Only they can be worth
/// speeding up, and on a real plan they are a small part of it. The rest keep that mode and their early dates, which
/// become windows on the critical work.
/// </summary>
internal sealed class CriticalWork
{
    private readonly Instance instance;
    private readonly Slot[] late;

    /// <param name="instance">One that <see cref="ModeSweep.Takes"/>, without its renewable resources.</param>
    /// <param name="earliestHandover">No schedule ends sooner.</param>
    public CriticalWork(Instance instance, int earliestHandover)
    {
        this.instance = instance;
        FreeHandover =
            Math.Min(instance.Horizon, Math.Max(earliestHandover, instance.HandoverCost.LastFree(instance.Calendar)));
        CheapestFirst = new(instance.Count, (j, row) => row.AddRange(
            from m in Enumerable.Range(instance.Modes.First(j), instance.Modes[j].Length)
            let mode = instance.Modes.Item(m)
            orderby mode.Cost, (mode.Duration / mode.Calendar.Density) - mode.Lead
            select m));
        var schedule = new PartialSchedule(instance);
        foreach (var j in instance.Network.Order)
        {
            var mode = CheapestFirst[j].ToArray()
                .MinBy(m => (instance.Modes.Item(m).Cost, instance.Modes.Item(m).Selectors.Length));
            schedule.Place(j, schedule.FirstFit(mode, schedule.EarliestStart(instance.Modes.Item(mode))));
        }

        Early = [.. schedule.Slots];
        foreach (var j in instance.Network.Order.Reverse())
        {
            schedule.MoveLate(j, Math.Min(FreeHandover, instance.LatenessCost(j).LastFree(instance.Calendar)));
        }

        late = [.. schedule.Slots];
        Window[] windows = [.. instance.Windows];
        var links = new Rows<Arc>(instance.Count, (j, row) =>
        {
            foreach (ref readonly var arc in instance.Network.Predecessors[j])
            {
                if (!TryCut(arc, j, windows))
                {
                    row.Add(arc);
                }
            }
        });
        (Network, Windows) = (Network.Of(links, [.. instance.Network.Order.Where(IsCritical)]), [.. windows]);
    }

    /// <summary>By activity, its cheapest mode at its earliest. It has no fee, if there is a choice.</summary>
    public ImmutableArray<Slot> Early { get; }

    /// <summary>The links that are left. Its order has only the critical activities.</summary>
    public Network Network { get; }

    /// <summary>By activity. They keep the links that were cut.</summary>
    public ImmutableArray<Window> Windows { get; }

    /// <summary>No handover costs less than this one. The work that is not critical ends by then.</summary>
    public int FreeHandover { get; }

    /// <summary>By activity, its modes. Among those of one cost, the quickest comes first.</summary>
    public Rows<int> CheapestFirst { get; }

    private bool IsCritical(int j) =>
        late[j].Start < Early[j].Start || !instance.Modes.Item(Early[j].Mode).Selectors.IsEmpty;

    /// <summary>Turns a link that has float into a date on each of its ends.</summary>
    private bool TryCut(Arc arc, int j, Window[] windows)
    {
        var (i, from) = (arc.Other, Early[arc.Other]);
        var fixedArc = arc.DependsOnMode ? arc.Between(instance.Modes.Item(from.Mode).Timing.LagBase, 0) : arc;
        var time = fixedArc.Earliest(from.Start, from.Finish);
        var isLate = IsCritical(j) && time > (arc.ToFinish ? late[j].Finish : late[j].Start);
        if (IsCritical(i) && (isLate || arc.DependsOnMode))
        {
            return false;
        }

        var (before, after, until) = (windows[i], windows[j], fixedArc.Latest(time, time));
        windows[i] = arc.FromFinish
            ? before.Until(until)
            : before with { LatestStart = Math.Min(before.LatestStart, until) };
        windows[j] = arc.ToFinish
            ? after with { EarliestFinish = Math.Max(after.EarliestFinish, time) }
            : after with { Release = Math.Max(after.Release, time) };
        return true;
    }
}
