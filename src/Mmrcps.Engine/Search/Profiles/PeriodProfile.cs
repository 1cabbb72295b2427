using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.Profiles;

/// <summary>
/// Free capacity period by period, in blocks of one vector for each resource. One compare tests a resource in 64
/// periods (32 if a capacity needs two bytes), and a gap is found by bit arithmetic on the resulting mask.
/// </summary>
internal unsafe struct PeriodProfile<T> : IProfile<PeriodProfile<T>>
    where T : unmanaged, IBinaryInteger<T>, IUnsignedNumber<T>
{
    private readonly SearchInstance instance;
    private readonly Rows<Need> needs;
    private readonly int resources;

    // Without AVX-512 the runtime would build this anew for each use, a lane at a time.
    private readonly Vector512<T> indices = Vector512<T>.Indices;

    // Pinned, so that `blocks` stays aligned to a cache line.
    private readonly byte[] memory;
    private readonly Vector512<T>* blocks;

    // Nothing is placed from this block on.
    private int top;

    public PeriodProfile(SearchInstance instance)
        : this(instance, new Rows<Need>(instance.Modes.Items.Length, (mode, row) =>
        {
            foreach (var (resource, amount) in instance.Demands[mode])
            {
                row.Add(new(resource, T.CreateChecked(amount)));
            }

            // With few resources, a loop of fixed length costs less than a mispredicted one.
            if (!instance.Demands[mode].IsEmpty && instance.Capacity.Resources <= 4)
            {
                row.AddRange(Enumerable.Repeat(default(Need),
                    instance.Capacity.Resources - instance.Demands[mode].Length));
            }
        }))
    {
    }

    private PeriodProfile(SearchInstance instance, Rows<Need> needs)
    {
        (this.instance, this.needs, resources) = (instance, needs, instance.Capacity.Resources);
        var count = BlockCount;
        memory = GC.AllocateUninitializedArray<byte>((count * resources * 64) + 64, pinned: true);
        var address = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(memory));
        blocks = (Vector512<T>*)((address + 63) & ~(nuint)63);

        var times = instance.Capacity.Times;
        for (var step = 0; step < times.Length; step++)
        {
            var end = step + 1 < times.Length ? times[step + 1] : count * Width;
            for (var time = times[step]; time < end; time = ((time / Width) + 1) * Width)
            {
                for (var k = 0; k < resources; k++)
                {
                    new Span<T>(blocks + (time / Width * resources) + k, Width)[(time % Width)..]
                        .Fill(T.CreateChecked(instance.Capacity.Free(step, k)));
                }
            }
        }
    }

    private static int Width => Vector512<T>.Count;

    private readonly int BlockCount => (instance.LatestTime / Width) + 2;

    public readonly PeriodProfile<T> Empty() => new(instance, needs);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(in PeriodProfile<T> other, int from)
    {
        int first = (int)((uint)from / Width), end = Math.Max(top, other.top) * resources;
        for (var i = first * resources; i < end; i++)
        {
            blocks[i] = other.blocks[i];
        }

        top = Math.Max(other.top, first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int mode, int duration, int ready)
    {
        var need = needs[mode];
        int block = (int)((uint)ready / Width), offset = ready & (Width - 1);
        var row = Row(block);
        var gaps = GapStarts(Fits(row, need) >> offset, duration);
        if (gaps == 0 || duration == 0)
        {
            return need.IsEmpty ? ready : PlaceAcrossBlocks(need, duration, ready);
        }

        var wait = BitOperations.TrailingZeroCount(gaps);
        Take(row, need, offset + wait, duration);
        if (block >= top)
        {
            top = block + 1;
        }

        return ready + wait;
    }

    /// <summary>Gives back the capacity of a mode that was placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Remove(int mode, Interval span)
    {
        for (var time = span.Start; time < span.Finish;)
        {
            var length = Math.Min(span.Finish - time, Width - (time & (Width - 1)));
            var during = During(time & (Width - 1), length);
            var row = Row((int)((uint)time / Width));
            foreach (ref readonly var one in needs[mode])
            {
                row[(uint)one.Resource] += during & Vector512.Create(one.Amount);
            }

            time += length;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private int PlaceAcrossBlocks(ReadOnlySpan<Need> need, int duration, int ready)
    {
        // Every period from `start` to the block in hand fits.
        int start = ready, block = (int)((uint)ready / Width);
        var fits = Fits(Row(block), need) | ((1UL << (ready & (Width - 1))) - 1);
        var open = ulong.MaxValue << (ready & (Width - 1));
        while (start + duration > (block * Width) + BitOperations.TrailingZeroCount(~fits))
        {
            if (GapStarts(fits & open, duration) is var gaps and not 0)
            {
                start = (block * Width) + BitOperations.TrailingZeroCount(gaps);
                break;
            }

            var blocked = ~fits << (64 - Width);
            block++;
            start = blocked == 0 ? start : (block * Width) - BitOperations.LeadingZeroCount(blocked);
            (fits, open) = (Fits(Row(block), need), ulong.MaxValue);
        }

        for (var time = start; time < start + duration;)
        {
            var length = Math.Min(start + duration - time, Width - (time & (Width - 1)));
            Take(Row((int)((uint)time / Width)), need, time & (Width - 1), length);
            time += length;
        }

        top = Math.Max(top, block + 1);
        return start;
    }

    /// <summary>A block's vector for the first resource. Those of the others follow it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector512<T>* Row(int block)
    {
#if CHECK_BOUNDS
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)block, (uint)BlockCount);
#endif
        return blocks + (uint)(block * resources);
    }

    /// <summary>A bit for each period of the block in which every need is met.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fits(Vector512<T>* row, ReadOnlySpan<Need> need)
    {
        var fits = ulong.MaxValue >> (64 - Width);
        foreach (ref readonly var one in need)
        {
            fits &= Vector512.GreaterThanOrEqual(row[(uint)one.Resource], Vector512.Create(one.Amount))
                .ExtractMostSignificantBits();
        }

        return fits;
    }

    /// <summary>The bits that begin a run of at least <paramref name="length"/> ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong GapStarts(ulong fits, int length)
    {
        // Each step halves the run still to be proven, and a shift by 0 does no harm.
        for (; length > 16; length -= 16)
        {
            fits &= fits >> 1;
            fits &= fits >> 2;
            fits &= fits >> 4;
            fits &= fits >> 8;
            fits &= fits >> 1;
        }

        fits &= fits >> (length >> 1);
        fits &= fits >> ((length + 1) >> 2);
        fits &= fits >> ((length + 3) >> 3);
        return fits & (fits >> ((length + 7) >> 4));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Take(Vector512<T>* row, ReadOnlySpan<Need> need, int offset, int length)
    {
        var during = During(offset, length);
        foreach (ref readonly var one in need)
        {
            row[(uint)one.Resource] -= during & Vector512.Create(one.Amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector512<T> During(int offset, int length) => Vector512.LessThan(
        indices - Vector512.Create(T.CreateTruncating(offset)), Vector512.Create(T.CreateTruncating(length)));

    private readonly record struct Need(int Resource, T Amount);
}
