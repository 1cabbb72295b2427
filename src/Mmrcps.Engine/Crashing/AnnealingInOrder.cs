using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Generation;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>Anneals a schedule's modes within its order on each resource.</summary>
internal static class AnnealingInOrder
{
    /// <summary>An order suits the modes that it was found with, so this starts cooler than from scratch.</summary>
    private const double Heat = 0.4;

    /// <summary>The cheapest schedule that it finds. A partial order misses a few limits, so check it.</summary>
    /// <param name="reduction">Its instance must be one that <see cref="ModeSweep.Takes"/>.</param>
    /// <param name="valid">The schedule to start from.</param>
    /// <param name="budget">The cooling is paced to end with it.</param>
    /// <param name="seed">Seeds every random choice.</param>
    public static Schedule Run(Reduction reduction, Slot[] valid, SearchBudget budget, ulong seed)
    {
        var (instance, rng) = (reduction.Instance, new Rng(seed));
        var placed = new PartialSchedule(instance);
        placed.Load(valid);

        // Work that has paid for speed is likely to be critical, so it has the first claim on spare capacity.
        double Claim(int j) => rng.Uniform() + (valid[j].Mode == instance.Modes.First(j) ? 0 : 1);
        var ordered = PartialOrder.Of(placed, Claim, budget.Counter);
        var sweep = new ModeSweep(ordered, new(ordered, reduction.EarliestHandover), budget.Counter, rng.Next());
        var best = Slot.Renumber(valid, instance, ordered);
        sweep.Load(best);
        var least = double.PositiveInfinity;
        var costs = PopulationAnnealing.Run(sweep, budget.Share(1), new(rng.Next()), Heat);
        foreach (var cost in costs.Prepend(sweep.Cost))
        {
            (best, least) = cost < least ? (sweep.Slots(), cost) : (best, least);
        }

        return Slot.ToSchedule(ordered, best);
    }
}
