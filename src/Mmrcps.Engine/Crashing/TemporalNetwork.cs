using System.Collections.Immutable;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Every limit on time as an arc. Three nodes of no duration follow the activities: a source, from which each release
/// is a lag; the handover; and period 0, to which each latest finish and pin is a negative lag.
/// </summary>
internal sealed class TemporalNetwork
{
    public TemporalNetwork(Instance instance)
    {
        var links = instance.Network;
        (Source, Handover, Zero) = (instance.Count, instance.Count + 1, instance.Count + 2);
        Order = [Source, .. links.Order];
        Arcs = new(instance.Count + 1, (j, row) =>
        {
            if (j == Source)
            {
                AddReleases(instance, links, row);
                return;
            }

            row.AddRange(links.Successors[j]);
            AddEnds(instance.Windows[j], links.Successors[j], row);
        });
    }

    public int Source { get; }

    public int Handover { get; }

    public int Zero { get; }

    public int Nodes => Zero + 1;

    /// <summary>The arcs from each activity, and from the source.</summary>
    public Rows<Arc> Arcs { get; }

    /// <summary>The source and the activities, each before its successors.</summary>
    public ImmutableArray<int> Order { get; }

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

    private static void AddReleases(Instance instance, Network links, List<Arc> row)
    {
        for (var j = 0; j < instance.Count; j++)
        {
            var release = instance.Windows[j].Release;
            if (release > 0 || !Any(links.Predecessors[j], arc => !arc.ToFinish && arc.Lag >= 0))
            {
                row.Add(new(j, release, FromFinish: false, ToFinish: false));
            }
        }
    }

    private void AddEnds(Window window, ReadOnlySpan<Arc> successors, List<Arc> row)
    {
        if (!Any(successors, arc => arc.FromFinish && arc.Lag >= 0))
        {
            row.Add(new(Handover, 0, FromFinish: true, ToFinish: false));
        }

        if (window.LatestFinish != Window.Never)
        {
            row.Add(new(Zero, -window.LatestFinish, FromFinish: true, ToFinish: false));
        }

        if (window.IsPinned)
        {
            row.Add(new(Zero, -window.LatestStart, FromFinish: false, ToFinish: false));
        }
    }
}
