using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Mmrcps.Engine;

/// <summary>Sorts activities topologically.</summary>
internal static class Precedence
{
    /// <summary>Puts each activity after its predecessors, and otherwise as listed. It uses no recursion.</summary>
    /// <exception cref="ArgumentException">The links form a cycle.</exception>
    public static ImmutableArray<int> Sort(ImmutableArray<Activity> activities)
    {
        const int Sorted = int.MaxValue;
        var order = new int[activities.Length];
        var linksSeen = new int[activities.Length];
        var path = new Stack<int>();
        var count = 0;
        for (var root = 0; root < order.Length; root++)
        {
            if (linksSeen[root] != Sorted)
            {
                path.Push(root);
            }

            while (path.TryPeek(out var j))
            {
                if (linksSeen[j] == activities[j].Links.Length)
                {
                    linksSeen[j] = Sorted;
                    order[count++] = path.Pop();
                    continue;
                }

                var predecessor = activities[j].Links[linksSeen[j]++].Predecessor;
                if (linksSeen[predecessor] == 0)
                {
                    path.Push(predecessor);
                }
                else if (linksSeen[predecessor] != Sorted)
                {
                    throw new ArgumentException("The links form a cycle.", nameof(activities));
                }
            }
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(order);
    }
}
