using System.Runtime.CompilerServices;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Many repeated choices, each of which spreads a share of 1 over its options and learns to prefer the lowest. This is
/// predictive regret matching+. It has no step size, so it works alike in days and minutes, pence and millions.
/// </summary>
/// <param name="options">The number of options, over all choices.</param>
internal sealed class RegretMatching(int options)
{
    private readonly double[] regrets = new double[options];

    /// <summary>The caller fills in a choice's values before each update.</summary>
    public double[] Values { get; } = new double[options];

    public double[] Shares { get; } = new double[options];

    /// <summary>Updates the choice among a range of options, and returns its value under the new shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Update(int first, int end)
    {
        if (end - first == 1)
        {
            Shares.At(first) = 1;
            return Values.At(first);
        }

        double expected = Expected(first, end), total = 0;
        for (var i = first; i < end; i++)
        {
            // The last gain counts twice, as a guess at the next.
            var gain = expected - Values.At(i);
            regrets.At(i) = double.MaxNative(0, regrets.At(i) + gain);
            Shares.At(i) = double.MaxNative(0, regrets.At(i) + gain);
            total += Shares.At(i);
        }

        if (total == 0)
        {
            return ChooseLowest(first, end);
        }

        var scale = 1 / total;
        for (var i = first; i < end; i++)
        {
            Shares.At(i) *= scale;
        }

        return Expected(first, end);
    }

    /// <summary>Gives the lowest option the whole share, and returns its value.</summary>
    public double ChooseLowest(int first, int end)
    {
        var lowest = first;
        for (var i = first; i < end; i++)
        {
            (Shares[i], lowest) = (0, Values[i] < Values[lowest] ? i : lowest);
        }

        Shares[lowest] = 1;
        return Values[lowest];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(int first, int end)
    {
        var sum = 0.0;
        for (var i = first; i < end; i++)
        {
            sum += Shares.At(i) * Values.At(i);
        }

        return sum;
    }
}
