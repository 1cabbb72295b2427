using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// What it costs to shift one event against another, for each shift from -<see cref="Reach"/> to <see cref="Reach"/>
/// steps. A shift that is not allowed costs infinity.
/// </summary>
[InlineArray(Size)]
internal struct ShiftCost
{
    public const int Reach = 31;

    // A whole number of vectors. The last entry is always infinite.
    private const int Size = (2 * Reach) + 2;

    private float first;

    private static int Width => Vector<float>.Count;

    /// <summary>Integers are searched with vector instructions, and floats are not.</summary>
    [UnscopedRef]
    private readonly ReadOnlySpan<int> Bits => MemoryMarshal.Cast<float, int>((ReadOnlySpan<float>)this);

    /// <summary>Allows no shift at all, not even 0.</summary>
    public void Clear() => ((Span<float>)this).Fill(float.PositiveInfinity);

    /// <summary>Allows a range of shifts at a cost, where they are not cheaper already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Allow(int from, int to, float cost)
    {
        var (low, high) = (new Vector<float>(from + Reach), new Vector<float>(Math.Min(to, Reach) + Reach));
        for (var i = 0; i < Size; i += Width)
        {
            var (index, old) = (Vector<float>.Indices + new Vector<float>(i), Load(i));
            var isInRange = Vector.GreaterThanOrEqual(index, low) & Vector.LessThanOrEqual(index, high);
            Store(i, Vector.ConditionalSelect(isInRange, Vector.MinNative(old, new(cost)), old));
        }
    }

    /// <summary>Adds a cost for each step of the shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Tilt(float slope)
    {
        for (var i = 0; i < Size; i += Width)
        {
            Store(i, Load(i) + ((Vector<float>.Indices + new Vector<float>(i - Reach)) * slope));
        }
    }

    /// <summary>Becomes the cost of shifting the other event.</summary>
    public void Reverse() => ((Span<float>)this)[..^1].Reverse();

    /// <summary>Adds a cost between the same two events.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddInParallel(in ShiftCost other)
    {
        for (var i = 0; i < Size; i += Width)
        {
            Store(i, Load(i) + other.Load(i));
        }
    }

    /// <summary>Becomes the least cost of each shift across two edges, wherever the event between them goes.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToSeries(in ShiftCost before, in ShiftCost after)
    {
        Span<float> padded = stackalloc float[2 * Size];
        padded.Fill(float.PositiveInfinity);
        ((ReadOnlySpan<float>)after).CopyTo(padded[Reach..]);
        var from = Math.Max(0, before.Bits.IndexOfAnyExcept(BitConverter.SingleToInt32Bits(float.PositiveInfinity)));
        for (var i = 0; i < Size; i += Width)
        {
            var least = new Vector<float>(float.PositiveInfinity);
            for (int k = Math.Max(from, i - Reach), end = Math.Min(Size - 1, i + Reach + Width); k < end; k++)
            {
                var rest = Vector.LoadUnsafe(ref padded[0], (nuint)(i + (2 * Reach) - k));
                least = Vector.MinNative(least, new Vector<float>(before[k]) + rest);
            }

            Store(i, least);
        }

        this[Size - 1] = float.PositiveInfinity;
    }

    /// <summary>Adds the cost of the next edge in a series, given the shift across both.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRest(in ShiftCost after, int across)
    {
        Span<float> padded = stackalloc float[2 * Size];
        padded.Fill(float.PositiveInfinity);
        ((ReadOnlySpan<float>)after)[..^1].CopyTo(padded[Reach..]);
        padded.Slice(Reach, Size - 1).Reverse();
        var offset = Reach - Math.Clamp(across, -Reach, Reach);
        for (var i = 0; i < Size; i += Width)
        {
            Store(i, Load(i) + new Vector<float>(padded[(offset + i)..]));
        }
    }

    /// <summary>The cheapest shift. The shortest wins a tie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int Cheapest()
    {
        var (shift, least) = (0, Least(except: Size));
        while (shift <= Reach && this[shift + Reach] != least)
        {
            shift = shift > 0 ? -shift : 1 - shift;
        }

        return shift <= Reach ? shift : 0;
    }

    /// <summary>Whether every shift up to a distance costs the same.</summary>
    public readonly bool IsLevelWithin(int distance) =>
        !Bits.Slice(Reach - distance, (2 * distance) + 1).ContainsAnyExcept(Bits[Reach]);

    /// <summary>The least that any shift adds.</summary>
    public readonly float Stiffness() => Least(except: Reach) - this[Reach];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly float Least(int except)
    {
        var lows = new Vector<float>(float.MaxValue);
        for (var i = 0; i < Size; i += Width)
        {
            var isExcepted = Vector.Equals(Vector<int>.Indices, new Vector<int>(except - i));
            lows = Vector.ConditionalSelect(isExcepted, lows, Vector.MinNative(lows, Load(i)));
        }

        var least = lows[0];
        for (var i = 1; i < Width; i++)
        {
            least = float.MinNative(least, lows[i]);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector<float> Load(int index) => Vector.LoadUnsafe(in first, (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int index, Vector<float> values) => values.StoreUnsafe(ref first, (nuint)index);
}
