using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Generation;

/// <summary>Orders the activities for a serial scheme.</summary>
internal static class ActivityList
{
    /// <summary>Of the activities whose predecessors are listed, the one of lowest priority is next.</summary>
    public static int[] Forwards<T>(Network network, Func<int, T> priority) =>
        List(network.Predecessors, network.Successors, priority);

    /// <summary>Of the activities whose successors are listed, the one of highest priority is next.</summary>
    public static int[] Backwards(Network network, Func<int, double> priority) =>
        List(network.Successors, network.Predecessors, j => -priority(j));

    private static int[] List<T>(Rows<Arc> before, Rows<Arc> after, Func<int, T> priority)
    {
        var (list, unlisted) = (new int[before.Count], new int[before.Count]);
        var eligible = new PriorityQueue<int, T>();
        for (var j = 0; j < list.Length; j++)
        {
            if ((unlisted[j] = before[j].Length) == 0)
            {
                eligible.Enqueue(j, priority(j));
            }
        }

        for (var p = 0; eligible.TryDequeue(out var j, out _); p++)
        {
            list[p] = j;
            foreach (ref readonly var arc in after[j])
            {
                if (--unlisted[arc.Other] == 0)
                {
                    eligible.Enqueue(arc.Other, priority(arc.Other));
                }
            }
        }

        return list;
    }
}
