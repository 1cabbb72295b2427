using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Unscheduling;

/// <summary>
/// Finds a schedule that keeps the maximum lags, though it may be late. If each cycle structure can be scheduled alone,
/// they can be one after another, so an order is found for each in turn.
/// </summary>
internal sealed class FirstSchedule(Unscheduler scheme, ulong seed)
{
    private readonly Instance instance = scheme.Instance;
    private Rng rng = new(seed);

    /// <summary>Leaves the schedule in the scheme, and says whether there is one.</summary>
    /// <param name="guide">Gives the modes and the order to try first. It need not be valid.</param>
    /// <param name="budget">When to give up.</param>
    public bool Find(Slot[] guide, SearchBudget budget)
    {
        scheme.Keep(0);
        guide.CopyTo(scheme.Slots, 0);
        if (Place(ActivityList.Forwards(instance.Network, j => guide[j].Start), 10 + instance.Count / 4, budget))
        {
            return true;
        }

        var structures = CycleStructures.Of(instance.Network.With(instance.MaxLags), j => guide[j].Start);
        return structures.TrueForAll(members => Order(members, budget)) &&
            Place([.. structures.SelectMany(members => members)], 200 * instance.Count, budget);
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

    /// <summary>Whichever activity cannot be placed goes further up the list, until all can.</summary>
    private bool Order(int[] members, SearchBudget budget)
    {
        var tries = 0;
        while (!Place(members, (int)(K.Get("sb", 5) + (members.Length * K.Get("sbn", 0.3) * rng.Exponential())), budget))
        {
            tries++;
            if (budget.IsSpent)
            {
                if (K.Log) Console.Error.WriteLine($"failed {members.Length} {tries}");
                return false;
            }

            var (stuck, from) = (scheme.Placed, scheme.Reached);
            scheme.Keep(0);
            Array.Sort(members, 0, stuck, Comparer<int>.Create((a, b) => scheme.Slots[a].Start - scheme.Slots[b].Start));
            var other = members[rng.Below(stuck + 1)];
            if (rng.Chance(0.3))
            {
                scheme.Slots[other] = new(instance.Modes.First(other) + rng.Below(instance.Modes[other].Length), default);
            }

            var (j, to) = (members[stuck], Math.Max(0, stuck - 1 - (int)(rng.Exponential() * K.Get("jump", 8))));
            members.AsSpan(to, stuck - to).CopyTo(members.AsSpan(to + 1));
            members[to] = j;
        }

        if (K.Log && members.Length > 1) Console.Error.WriteLine($"ordered {members.Length} {tries}");
        scheme.Keep(0);
        Array.Sort(Array.ConvertAll(members, j => scheme.Slots[j].Start), members);
        return true;
    }
}
