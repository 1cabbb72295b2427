using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// Finds a schedule that keeps the maximum lags, though it may be late. If every cycle structure can be scheduled
/// alone, the structures can follow one another. So it finds an order for each structure in turn.
/// </summary>
internal sealed class FirstSchedule(Unscheduler scheme, ulong seed)
{
    /// <summary>How many places up the list an activity goes on average, and how often another changes mode.</summary>
    private const double Jump = 8, ModeChance = 0.3;

    private readonly Instance instance = scheme.Instance;
    private Rng rng = new(seed);

    /// <summary>Leaves the schedule in the scheme, and says whether there is one.</summary>
    /// <param name="guide">Gives the modes and the order to try first. It need not be valid.</param>
    /// <param name="budget">When to give up.</param>
    public bool Find(Slot[] guide, SearchBudget budget)
    {
        scheme.Keep(0);
        guide.CopyTo(scheme.Slots, 0);
        if (Place(ActivityList.Forwards(instance.Network, j => guide[j].Start), 10 + (instance.Count / 4), budget))
        {
            return true;
        }

        var structures = InOrder(instance.Network.With(instance.MaxLags), j => guide[j].Start);
        return structures.TrueForAll(members => Order(members, budget)) &&
            Place([.. structures.SelectMany(members => members)], 200 * instance.Count, budget);
    }

    /// <summary>Each structure comes after those that lead to it, and otherwise by its least priority.</summary>
    private static List<int[]> InOrder(Network ties, Func<int, int> priority)
    {
        var structureOf = CycleStructures.Number(ties);
        var members = Enumerable.Range(0, structureOf.Length).OrderBy(priority).ToLookup(j => structureOf[j]);
        var between = Network.Of(
            new(members.Count, (s, row) => row.AddRange(
                from j in members[s]
                from arc in ties.Predecessors[j].ToArray()
                where structureOf[arc.Other] != s
                select arc with { Other = structureOf[arc.Other] })),
            []);
        return [.. ActivityList.Forwards(between, s => priority(members[s].First())).Select(s => members[s].ToArray())];
    }

    private bool Place(int[] list, int mostStepsBack, SearchBudget budget)
    {
        var before = scheme.Work;
        scheme.Keep(0);
        scheme.List = list;
        var isPlaced = scheme.Run(mostStepsBack);
        budget.Counter.Add(scheme.Work - before + 1);
        return isPlaced;
    }

    /// <summary>
    /// Finds an order in which a structure can be placed alone. Whichever activity cannot be placed goes further up the
    /// list, until all can.
    /// </summary>
    private bool Order(int[] members, SearchBudget budget)
    {
        // An order that needs many steps back is seldom worth them, so only some tries are allowed many.
        while (!Place(members, 5 + (int)(0.3 * members.Length * rng.Exponential()), budget))
        {
            if (budget.IsSpent)
            {
                return false;
            }

            var stuck = scheme.Placed;
            scheme.Keep(0);
            members.AsSpan(0, stuck).Sort((a, b) => scheme.Slots[a].Start - scheme.Slots[b].Start);
            var other = members[rng.Below(stuck + 1)];
            if (rng.Chance(ModeChance))
            {
                var mode = instance.Modes.First(other) + rng.Below(instance.Modes[other].Length);
                scheme.Slots[other] = new(mode, default);
            }

            var (j, to) = (members[stuck], Math.Max(0, stuck - 1 - (int)(rng.Exponential() * Jump)));
            members.AsSpan(to, stuck - to).CopyTo(members.AsSpan(to + 1));
            members[to] = j;
        }

        scheme.Keep(0);
        Array.Sort(Array.ConvertAll(members, j => scheme.Slots[j].Start), members);
        return true;
    }
}
