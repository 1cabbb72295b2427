using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.Profiles;

/// <summary>
/// Free capacity as a step function, so that time and memory depend on the activities and not on the horizon.
/// One compare tests a step's resources four at a time.
/// </summary>
/// <typeparam name="TLanes">Vector instructions, or the plain arithmetic that must give the same.</typeparam>
internal struct StepProfile<TLanes> : IProfile<StepProfile<TLanes>>
    where TLanes : struct, ILanes
{
    private const int Lanes = 4;

    private readonly SearchInstance instance;
    private readonly Rows<Need> needs;
    private readonly int groups;

    // Step i lasts from times[i] to times[i + 1], and has free[i * groups + g]. times[count] is a sentinel.
    private readonly int[] times;
    private readonly Vector128<int>[] free;
    private int count;

    public StepProfile(SearchInstance instance)
        : this(instance, new Rows<Need>(instance.Modes.Items.Length, (mode, row) =>
        {
            var first = row.Count;
            foreach (var (resource, amount) in instance.Demands[mode])
            {
                if (row.Count == first || row[^1].Group != resource / Lanes)
                {
                    row.Add(new(resource / Lanes, default));
                }

                row[^1] = row[^1] with { Amounts = row[^1].Amounts.WithElement(resource % Lanes, amount) };
            }
        }))
    {
    }

    private StepProfile(SearchInstance instance, Rows<Need> needs)
    {
        var capacity = instance.Capacity;
        (this.instance, this.needs, count) = (instance, needs, capacity.Times.Length);
        groups = (capacity.Resources + Lanes - 1) / Lanes;
        times = new int[count + (2 * instance.Count) + 2];
        free = new Vector128<int>[times.Length * groups];
        capacity.Times.CopyTo(times, 0);
        times[count] = int.MaxValue;
        for (var step = 0; step < count; step++)
        {
            for (var k = 0; k < capacity.Resources; k++)
            {
                ref var group = ref free[(step * groups) + (k / Lanes)];
                group = group.WithElement(k % Lanes, capacity.Free(step, k));
            }
        }
    }

    public readonly StepProfile<TLanes> Empty() => new(instance, needs);

    public void CopyFrom(in StepProfile<TLanes> other, int from)
    {
        var first = other.StepAt(from);
        count = other.count - first;
        other.times.AsSpan(first, count + 1).CopyTo(times);
        other.free.AsSpan(first * groups, count * groups).CopyTo(free);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Place(int mode, int duration, int ready)
    {
        var need = needs[mode];
        if (need.IsEmpty)
        {
            return ready;
        }

        int first = StepAt(ready), start = ready, end = first;
        for (; times.At(end) < start + duration; end++)
        {
            foreach (ref readonly var one in need)
            {
                if (TLanes.AnyShort(free.At((end * groups) + one.Group), one.Amounts))
                {
                    (first, start) = (end + 1, times.At(end + 1));
                    break;
                }
            }
        }

        if (times.At(end) > start + duration)
        {
            Split(end - 1, start + duration);
        }

        if (times.At(first) < start)
        {
            Split(first++, start);
            end++;
        }

        for (var step = first; step < end; step++)
        {
            foreach (ref readonly var one in need)
            {
                ref var group = ref free.At((step * groups) + one.Group);
                group = TLanes.Subtract(group, one.Amounts);
            }
        }

        return start;
    }

    /// <summary>The end of the last step within a span that has no room for a mode, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int? EndOfShortage(int mode, Interval span)
    {
        var need = needs[mode];
        var last = need.IsEmpty ? -1 : StepAt(span.Finish - 1);
        for (var step = last; step >= 0 && times.At(step + 1) > span.Start; step--)
        {
            foreach (ref readonly var one in need)
            {
                if (TLanes.AnyShort(free.At((step * groups) + one.Group), one.Amounts))
                {
                    return times.At(step + 1);
                }
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int StepAt(int time)
    {
        var step = 0;
        for (var left = count; left > 1; left -= left >> 1)
        {
            var half = left >> 1;
            step += half & ((times.At(step + half) - time - 1) >> 31);
        }

        return step;
    }

    /// <summary>Most work is placed near the end, so few steps move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Split(int step, int time)
    {
        for (var i = count; i > step; i--)
        {
            times.At(i + 1) = times.At(i);
        }

        for (var i = (count * groups) - 1; i >= step * groups; i--)
        {
            free.At(i + groups) = free.At(i);
        }

        times.At(step + 1) = time;
        count++;
    }

    private readonly record struct Need(int Group, Vector128<int> Amounts);
}
