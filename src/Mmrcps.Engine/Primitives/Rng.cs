using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Primitives;

/// <summary>SplitMix64. Unlike <see cref="Random"/> it inlines, and a seed means the same on every runtime.</summary>
internal struct Rng(ulong seed)
{
    private ulong state = seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Next()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        return (uint)(((z ^ (z >> 27)) * 0x94D049BB133111EB) >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int bound) => (int)(((ulong)Next() * (uint)bound) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Next() < probability * uint.MaxValue;

    /// <summary>From 0 up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => Next() * (1.0 / (1L << 32));

    /// <summary>
    /// Exponentially distributed with mean 1, to within a few percent: the logarithm is piecewise linear.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Exponential()
    {
        var bits = Next() | 1;
        var zeros = BitOperations.LeadingZeroCount(bits);
        const double Ln2 = 0.693;
        return Ln2 * (zeros + 2 - ((bits << zeros) * (1.0 / (1u << 31))));
    }
}
