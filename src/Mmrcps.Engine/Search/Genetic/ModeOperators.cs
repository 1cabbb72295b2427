using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.State;

namespace Mmrcps.Engine.Search.Genetic;

/// <summary>Varies a choice of modes. Each result keeps the budgets and the limits on selectors.</summary>
internal sealed class ModeOperators(SearchInstance instance, ulong seed)
{
    private const int MaxRepairs = 6;

    /// <summary>How much more a repair minds the limits than a mutation does.</summary>
    private const double RepairWeight = 3;

    private readonly Tuning tuning = instance.Tuning;
    private readonly Rows<SearchMode> modes = instance.Modes;
    private readonly ModePenalties totals = new(instance, new(instance));
    private readonly int[] choosers = [.. Enumerable.Range(0, instance.Count).Where(j => instance.Modes[j].Length > 1)];
    private Rng rng = new(seed);

    /// <summary>
    /// The father's modes, with the mother's for some activities and perhaps a mutation. If that breaks a limit and a
    /// few more changes do not mend it, they are just the father's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(int[] father, int[] mother, ReadOnlySpan<int> fromMother, int[] child)
    {
        father.CopyTo(child, 0);
        if (choosers.Length == 0)
        {
            return;
        }

        foreach (var j in rng.Chance(tuning.ModeCrossoverShare) ? fromMother : [])
        {
            child.At(j) = mother.At(j);
        }

        totals.Reset(child);
        if (rng.Chance(tuning.ModeMutationShare))
        {
            Change(child, tuning.MutationCandidates, weight: 1);
        }

        for (var i = 0; i < MaxRepairs && !totals.Tally.KeepsLimits; i++)
        {
            Change(child, tuning.RepairCandidates, RepairWeight);
        }

        if (!totals.Tally.KeepsLimits)
        {
            father.CopyTo(child, 0);
        }
    }

    /// <summary>Makes the best of a few random changes, by the annealer's guide and by the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(int[] chosen, int candidates, double weight)
    {
        var (best, bestMode, least) = (0, 0, double.MaxValue);
        for (var i = 0; i < candidates; i++)
        {
            var j = choosers.At(rng.Below(choosers.Length));
            var mode = modes.First(j) + rng.Below(modes[j].Length - 1);
            mode += mode >= chosen.At(j) ? 1 : 0;
            var score = (weight * totals.Evaluate(chosen.At(j), mode)) +
                modes.Item(mode).Base - modes.Item(chosen.At(j)).Base;
            (best, bestMode, least) = score < least ? (j, mode, score) : (best, bestMode, least);
        }

        totals.Swap(chosen[best], bestMode);
        chosen[best] = bestMode;
    }
}
