namespace Mmrcps.Engine.Instances;

/// <summary>
/// Divides the activities into cycle structures: the sets in which each is tied to every other, both ways, through
/// links and maximum lags. An activity on no cycle is a structure of its own.
/// </summary>
internal static class CycleStructures
{
    /// <summary>By activity, the number of its structure. This is Kosaraju's method, with no recursion.</summary>
    public static int[] Number(Network ties)
    {
        var (count, path, done) = (ties.Successors.Count, new Stack<int>(), new Stack<int>());
        var (arcsSeen, isSeen) = (new int[count], new bool[count]);
        for (var root = 0; root < count; root++)
        {
            for (Visit(root); path.TryPeek(out var j);)
            {
                if (arcsSeen[j] < ties.Successors[j].Length)
                {
                    Visit(ties.Successors[j][arcsSeen[j]++].Other);
                }
                else
                {
                    done.Push(path.Pop());
                }
            }
        }

        var (numbers, next) = (new int[count], 0);
        Array.Clear(isSeen);
        foreach (var root in done.Where(root => !isSeen[root]))
        {
            for (Visit(root); path.TryPop(out var j);)
            {
                numbers[j] = next;
                foreach (ref readonly var arc in ties.Predecessors[j])
                {
                    Visit(arc.Other);
                }
            }

            next++;
        }

        return numbers;

        void Visit(int j)
        {
            if (!isSeen[j])
            {
                isSeen[j] = true;
                path.Push(j);
            }
        }
    }
}
