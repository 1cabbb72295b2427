using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mmrcps.Engine.Search;

/// <summary>A link from or to <paramref name="Other"/>, in a frame's direction.</summary>
internal readonly record struct Arc(int Other, int Lag, bool FromFinish, bool ToFinish)
{
    /// <summary>The predecessor's last finish that lets the successor finish at a given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LatestFinish(int duration, int successorFinish, int successorDuration) =>
        successorFinish - (ToFinish ? 0 : successorDuration) - Lag + (FromFinish ? 0 : duration);
}

/// <summary>The links in a frame's direction: mirrored, each activity's successors become its predecessors.</summary>
internal sealed class Network
{
    // Plain predecessors come in fours, padded by repeating one, so that their latest finish is found without
    // branching.
    private readonly Rows<Four> plain;
    private readonly Rows<Arc> others;

    public Network(Project project, bool mirrored)
    {
        var count = project.Activities.Length;
        var arcs = new List<(int Row, Arc Item)>();
        LongestLag = new int[count];
        for (var j = 0; j < count; j++)
        {
            foreach (var link in project.Activities[j].Links)
            {
                arcs.Add(mirrored
                    ? (link.Predecessor, new(j, link.Lag, !link.ToFinish, !link.FromFinish))
                    : (j, new(link.Predecessor, link.Lag, link.FromFinish, link.ToFinish)));
                LongestLag[arcs[^1].Item.Other] = Math.Max(LongestLag[arcs[^1].Item.Other], link.Lag);
            }
        }

        var predecessors = Predecessors = Rows<Arc>.Group(count, arcs);
        Successors =
            Rows<Arc>.Group(count, arcs.ConvertAll(arc => (arc.Item.Other, arc.Item with { Other = arc.Row })));
        Order = mirrored ? [.. project.Order.Reverse()] : [.. project.Order];
        others = new(count, (j, row) =>
        {
            foreach (var arc in predecessors[j])
            {
                if (!IsPlain(arc))
                {
                    row.Add(arc);
                }
            }
        });
        plain = new(count, (j, row) =>
        {
            var seen = 0;
            foreach (var arc in predecessors[j])
            {
                if (IsPlain(arc))
                {
                    var i = arc.Other;
                    if (seen++ % 4 == 0)
                    {
                        row.Add(new(i, i, i, i));
                    }

                    row[^1] = new(i, row[^1].A, row[^1].B, row[^1].C);
                }
            }
        });
        IsAllPlain = others.ItemCount == 0;
    }

    public Rows<Arc> Predecessors { get; }

    public Rows<Arc> Successors { get; }

    /// <summary>Each activity comes after its predecessors.</summary>
    public int[] Order { get; }

    /// <summary>How long after its finish each activity can hold up a successor.</summary>
    public int[] LongestLag { get; }

    public bool IsAllPlain { get; }

    /// <summary>The first start, from <paramref name="release"/> on, that an activity's links allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Ready(int activity, int duration, int release, Slot[] slots)
    {
        var latest = Vector128.Create(release);
        foreach (ref readonly var four in plain[activity])
        {
            latest = Vector128.Max(latest, Vector128.Max(
                Vector128.Max(Vector128.Create(slots.At(four.A).Finish), Vector128.Create(slots.At(four.B).Finish)),
                Vector128.Max(Vector128.Create(slots.At(four.C).Finish), Vector128.Create(slots.At(four.D).Finish))));
        }

        return IsAllPlain ? latest.ToScalar() : ReadyByOthers(activity, duration, latest.ToScalar(), slots);
    }

    public bool Precedes(int predecessor, int activity)
    {
        foreach (ref readonly var arc in Predecessors[activity])
        {
            if (arc.Other == predecessor)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int ReadyByOthers(int activity, int duration, int ready, Slot[] slots)
    {
        foreach (ref readonly var arc in others[activity])
        {
            ref var other = ref slots.At(arc.Other);
            ready = Branchless.Max(
                ready, (arc.FromFinish ? other.Finish : other.Start) + arc.Lag - (arc.ToFinish ? duration : 0));
        }

        return ready;
    }

    private static bool IsPlain(Arc arc) => arc is { Lag: 0, FromFinish: true, ToFinish: false };

    private readonly record struct Four(int A, int B, int C, int D);
}
