using System.Numerics;
using System.Runtime.Intrinsics;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Rules;

/// <summary>The lowest, mean and highest static cost of an activity's modes, or their sums over activities.</summary>
internal readonly record struct CostRange(double Lowest, double Mean, double Highest)
{
    public static CostRange operator +(CostRange a, CostRange b) =>
        new(a.Lowest + b.Lowest, a.Mean + b.Mean, a.Highest + b.Highest);

    public static CostRange Of(ReadOnlySpan<CompiledMode> pairs)
    {
        double lowest = double.MaxValue, sum = 0, highest = 0;
        foreach (ref readonly var pair in pairs)
        {
            lowest = double.MinNative(lowest, pair.Cost);
            highest = double.MaxNative(highest, pair.Cost);
            sum += pair.Cost;
        }

        return new(lowest, sum / pairs.Length, highest);
    }
}

/// <summary>
/// Sums costs over each activity's predecessors in linear memory. The transitive closure is worked out for 256
/// ancestors at a time and never stored. An activity inherits the sum of its deepest predecessor, its parent, so that
/// only the ancestors that the parent lacks are added one by one.
/// </summary>
internal static class PredecessorCosts
{
    private const int BlockSize = 256;

    public static (double[] Direct, CostRange[] Transitive) Of(RuleInputs inputs, CancellationToken cancellation)
    {
        var order = inputs.Instance.Network.Order.AsSpan();
        var direct = new double[order.Length];
        var (parents, countedFor) = (new int[order.Length], new int[order.Length]);
        foreach (var j in order)
        {
            cancellation.ThrowIfCancellationRequested();
            parents[j] = -1;
            foreach (var (i, _, _, _) in inputs.Instance.Network.Predecessors[j])
            {
                // A predecessor with two links counts once.
                direct[j] += countedFor[i] == j + 1 ? 0 : inputs.Costs[i].Mean;
                countedFor[i] = j + 1;
                if (parents[j] < 0 || inputs.EarliestFinish[i] > inputs.EarliestFinish[parents[j]])
                {
                    parents[j] = i;
                }
            }
        }

        var sums = new CostRange[order.Length];
        var closure = new Vector256<ulong>[order.Length];
        for (var first = 0; first < order.Length; first += BlockSize)
        {
            AddBlock(inputs, order[first..], parents, closure, sums, cancellation);
        }

        foreach (var j in order)
        {
            if (parents[j] is >= 0 and var parent)
            {
                sums[j] += sums[parent] + inputs.Costs[parent];
            }
        }

        return (direct, sums);
    }

    /// <summary>Bit b of an activity's closure says that it is <c>order[b]</c> or comes after it.</summary>
    private static void AddBlock(
        RuleInputs inputs,
        ReadOnlySpan<int> order,
        int[] parents,
        Vector256<ulong>[] closure,
        CostRange[] sums,
        CancellationToken cancellation)
    {
        for (var position = 0; position < order.Length; position++)
        {
            cancellation.ThrowIfCancellationRequested();
            var j = order[position];
            var ancestors = Vector256<ulong>.Zero;
            foreach (ref readonly var arc in inputs.Instance.Network.Predecessors[j])
            {
                ancestors |= closure[arc.Other];
            }

            if (parents[j] >= 0 && ancestors != closure[parents[j]])
            {
                sums[j] += Sum(ancestors ^ closure[parents[j]], order, inputs.Costs);
            }

            closure[j] = position < BlockSize ? ancestors | Bit(position) : ancestors;
        }

        foreach (var j in order[..Math.Min(BlockSize, order.Length)])
        {
            closure[j] = default;
        }
    }

    private static Vector256<ulong> Bit(int position) =>
        Vector256.Equals(Vector256<ulong>.Indices, Vector256.Create((ulong)position / 64)) &
        Vector256.Create(1UL << position);

    private static CostRange Sum(Vector256<ulong> members, ReadOnlySpan<int> order, CostRange[] costs)
    {
        var sum = default(CostRange);
        for (var word = 0; word < Vector256<ulong>.Count; word++)
        {
            for (var bits = members[word]; bits != 0; bits &= bits - 1)
            {
                sum += costs[order[(64 * word) + BitOperations.TrailingZeroCount(bits)]];
            }
        }

        return sum;
    }
}
