using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Search.Compiled;

/// <summary>The links, laid out to find quickly when they let an activity start.</summary>
internal sealed class ReadyTimes
{
    // Plain predecessors come in fours, padded by repeating one, so that their latest finish is found without
    // branching.
    private readonly Rows<Four> plain;
    private readonly Rows<Arc> others;
    private readonly Instance source;

    public ReadyTimes(Network network, Instance source)
    {
        (this.source, LongestLag) = (source, new int[source.Count]);
        others = network.Predecessors.Where(arc => !arc.IsPlain);
        foreach (ref readonly var arc in others.Items)
        {
            LongestLag[arc.Other] = Math.Max(LongestLag[arc.Other], arc.LongestLag);
        }

        plain = new(network.Order.Length, (j, row) =>
        {
            var seen = 0;
            foreach (var arc in network.Predecessors[j])
            {
                if (arc.IsPlain)
                {
                    var i = arc.Other;
                    if (seen++ % 4 == 0)
                    {
                        row.Add(new(i, i, i, i));
                    }

                    // This pushes one of the repeats out of the last four.
                    row[^1] = new(i, row[^1].A, row[^1].B, row[^1].C);
                }
            }
        });
        IsAllPlain = others.Items.IsEmpty;
    }

    /// <summary>How long after its finish each activity can hold up a successor.</summary>
    public int[] LongestLag { get; }

    public bool IsAllPlain { get; }

    /// <summary>The first start, from <paramref name="release"/> on, that an activity's links allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int activity, int mode, int release, ActivityState[] all)
    {
        var latest = Vector128.Create(release);
        foreach (ref readonly var four in plain[activity])
        {
            latest = Vector128.Max(latest, Vector128.Max(
                Vector128.Max(Vector128.Create(all.At(four.A).Finish), Vector128.Create(all.At(four.B).Finish)),
                Vector128.Max(Vector128.Create(all.At(four.C).Finish), Vector128.Create(all.At(four.D).Finish))));
        }

        return IsAllPlain ? latest.ToScalar() : ByOtherLinks(activity, mode, latest.ToScalar(), all);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int ByOtherLinks(int activity, int mode, int ready, ActivityState[] all) =>
        Propagation.EarliestStart(
            others[activity], source.Modes.Item(mode).Timing, ready, new SearchTimes(all, source));

    private readonly record struct Four(int A, int B, int C, int D);
}
