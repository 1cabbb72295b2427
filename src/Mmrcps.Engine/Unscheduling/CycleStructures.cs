using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// Divides the activities into cycle structures: the sets in which each is tied to every other, both ways, through
/// links and maximum lags. An activity on no cycle is a structure of its own.
/// </summary>
internal static class CycleStructures
{
    /// <summary>Each comes after those that lead to it, and otherwise by the least priority of its members.</summary>
    public static List<int[]> Of(Network ties, Func<int, int> priority)
    {
        var structureOf = Number(ties);
        var members = Enumerable.Range(0, structureOf.Length).OrderBy(priority).ToLookup(j => structureOf[j]);
        var between = Network.Of(
            new(members.Count, (s, row) => row.AddRange(
                from j in members[s]
                from arc in ties.Predecessors[j].ToArray()
                where structureOf[arc.Other] != s
                select arc with { Other = structureOf[arc.Other] })),
            []);
        return [.. Generation.ActivityList.Forwards(between, s => priority(members[s].First()))
            .Select(s => members[s].ToArray())];
    }

    /// <summary>Kosaraju's method, with no recursion.</summary>
    private static int[] Number(Network ties)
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
