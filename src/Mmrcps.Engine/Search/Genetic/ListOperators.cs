using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.Genetic;

/// <summary>Makes and varies activity lists. In each result, every activity comes after its predecessors.</summary>
internal sealed class ListOperators(int count, Tuning tuning, ulong seed)
{
    private readonly int[] positions = new int[count];
    private readonly int[] stretch = new int[count + 1];
    private Rng rng = new(seed);

    /// <summary>Lists first the activities with the longest chains after them, by durations drawn at random.</summary>
    public void Sample(SearchInstance instance, int[] modes, int[] list)
    {
        var (network, keys) = (instance.Network, new double[count]);
        for (var p = count - 1; p >= 0; p--)
        {
            var j = list[network.Order[p]] = network.Order[p];
            foreach (ref readonly var arc in network.Successors[j])
            {
                keys[j] = Math.Min(keys[j], keys[arc.Other]);
            }

            keys[j] -= (1 + instance.Modes.Item(modes[j]).Duration) * (1 + rng.Exponential());
        }

        Array.Sort(keys, list);
    }

    /// <summary>
    /// Two-point crossover: the father's list, with one stretch of it in the mother's order. Returns that stretch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Cross(int[] father, int[] mother, int[] child)
    {
        var length = (count / 4) + rng.Below(count / 2);

        // Drawing from beyond the ends gives the first and last activities their share of the stretches.
        var first = Math.Clamp(rng.Below(count - length + (count / 6)) - (count / 12), 0, count - length);
        for (var p = 0; p < count; p++)
        {
            var j = father.At(p);
            (child.At(p), positions.At(j)) = (j, p);
        }

        // Every activity is written, and kept only if it is in the stretch, so that the loop needs no branch.
        var taken = 0;
        foreach (var j in mother)
        {
            stretch.At(taken) = j;
            taken += (uint)(positions.At(j) - first) < (uint)length ? 1 : 0;
        }

        stretch.AsSpan(0, length).CopyTo(child.AsSpan(first));
        return stretch.AsSpan(0, length);
    }

    /// <summary>Moves one activity earlier or later, but not past one that it is linked to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift(Network network, int[] list)
    {
        int p = rng.Below(count), j = list[p], step = rng.Chance(0.5) ? 1 : -1;
        var target = Math.Clamp(p + (step * (1 + rng.Below(tuning.MutationReach))), 0, count - 1);
        var arcs = step > 0 ? network.Successors[j] : network.Predecessors[j];
        for (; p != target && !Reaches(arcs, list[p + step]); p += step)
        {
            list[p] = list[p + step];
        }

        list[p] = j;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reaches(ReadOnlySpan<Arc> arcs, int activity)
    {
        foreach (ref readonly var arc in arcs)
        {
            if (arc.Other == activity)
            {
                return true;
            }
        }

        return false;
    }
}
