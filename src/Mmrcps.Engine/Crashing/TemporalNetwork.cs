using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Every limit on time as an arc. Three nodes of no duration follow the activities: a source, from which each release
/// is a lag; the handover; and period 0, to which each latest finish, pin and due date is a negative lag. Those lags
/// count the project's working periods, as all of crashing's own times do.
/// </summary>
internal sealed class TemporalNetwork
{
    private readonly Instance instance;

    public TemporalNetwork(Instance instance)
    {
        (this.instance, Source, Handover, Zero) = (instance, instance.Count, instance.Count + 1, instance.Count + 2);
        Order = [Source, .. instance.Network.Order];
        Arcs = new(instance.Count + 1, (j, row) =>
        {
            if (j == Source)
            {
                AddReleases(row);
                return;
            }

            row.AddRange(instance.Network.Successors[j]);
            AddEnds(j, row);
        });
        Dues = [.. Enumerable.Range(0, instance.Count).Where(HasDueDate).Select(j => (j, Arcs.End(j) - 1))];
    }

    public int Source { get; }

    public int Handover { get; }

    public int Zero { get; }

    public int Nodes => Zero + 1;

    /// <summary>The arcs from each activity, and from the source.</summary>
    public Rows<Arc> Arcs { get; }

    /// <summary>The source and the activities, each before its successors.</summary>
    public ImmutableArray<int> Order { get; }

    /// <summary>The arcs that may be broken at a price. Each is its activity's last.</summary>
    public ImmutableArray<(int Activity, int Arc)> Dues { get; }

    /// <summary>The end of a node's arcs that must hold.</summary>
    public int EndOfLimits(int node) => Arcs.End(node) - (node < Source && HasDueDate(node) ? 1 : 0);

    /// <summary>By arc, a figure for its lag, given the node that it leaves.</summary>
    public double[] Lags(Func<int, Arc, double> measure)
    {
        var lags = new double[Arcs.Items.Length];
        for (var node = 0; node < Arcs.Count; node++)
        {
            for (var a = Arcs.First(node); a < Arcs.End(node); a++)
            {
                lags[a] = measure(node, Arcs.Item(a));
            }
        }

        return lags;
    }

    private static bool Any(ReadOnlySpan<Arc> arcs, Func<Arc, bool> matches)
    {
        foreach (var arc in arcs)
        {
            if (matches(arc))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasDueDate(int activity) => !instance.LatenessCost(activity).IsFree;

    private void AddReleases(List<Arc> row)
    {
        foreach (var (j, window) in instance.Windows.Index())
        {
            if (window.Release > 0 || !Any(instance.Network.Predecessors[j], arc => !arc.ToFinish && arc.IsForward))
            {
                row.Add(After(j, window.Release, toFinish: false));
            }

            if (window.EarliestFinish > window.Release)
            {
                row.Add(After(j, window.EarliestFinish, toFinish: true));
            }
        }
    }

    private void AddEnds(int j, List<Arc> row)
    {
        var (window, calendar) = (instance.Windows[j], instance.Calendar);
        if (!Any(instance.Network.Successors[j], arc => arc.FromFinish && arc.IsForward))
        {
            // An overlap's node takes no time, and its forgone lead delays only its link.
            row.Add(new(Handover, 0, FromFinish: !instance.HasLeads(j), ToFinish: false));
        }

        if (window.LatestFinish != Project.Never)
        {
            row.Add(By(calendar.Worked(window.LatestFinish), fromFinish: true));
        }

        if (window.HasLatestStart)
        {
            row.Add(By(calendar.Worked(window.LatestStart), fromFinish: false));
        }

        if (HasDueDate(j))
        {
            row.Add(By(instance.LatenessCost(j).FreeUntil, fromFinish: true));
        }
    }

    private Arc After(int activity, int time, bool toFinish) =>
        new(activity, instance.Calendar.Worked(time), FromFinish: false, toFinish) { Calendar = instance.Calendar };

    private Arc By(int worked, bool fromFinish) =>
        new(Zero, -worked, fromFinish, ToFinish: false) { Calendar = instance.Calendar };
}
