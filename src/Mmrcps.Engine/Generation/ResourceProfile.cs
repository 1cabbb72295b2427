using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// What is left of one renewable resource over time, as steps. Work can be taken back as well as placed. Before period
/// 0 it has its peak, so that a schedule which would start too early can still be built, and seen to be late.
/// </summary>
internal sealed class ResourceProfile
{
    private readonly CompiledResource resource;

    // Each step lasts until the next. The last one, at `count`, only marks the end.
    private Step[] steps;
    private int count;

    public ResourceProfile(CompiledResource resource)
    {
        (this.resource, steps) = (resource, new Step[resource.Steps + 16]);
        Clear();
    }

    public void Clear()
    {
        count = 0;
        steps[count++] = new(int.MinValue, resource.Peak);
        for (var step = 0; step < resource.Steps; step++)
        {
            steps[count++] = new(resource.From(step), resource.CapacityIn(step));
        }

        steps[count] = new(int.MaxValue, 0);
    }

    /// <summary>Takes an amount over <c>[start, finish)</c>. A negative amount is given back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int amount, int start, int finish)
    {
        int first = Split(start), end = Split(finish);
        for (var i = first; i < end; i++)
        {
            steps[i].Free -= amount;
        }

        Join(end);
        Join(first);
    }

    /// <summary>The first stretch of periods, from a time on, in which less than an amount is free.</summary>
    /// <returns>Null if none begins before <paramref name="until"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval? FirstShortage(int amount, int from, int until)
    {
        for (var i = StepAt(from); steps[i].From < until; i++)
        {
            if (steps[i].Free < amount)
            {
                return ShortageAround(i, amount, forwards: true);
            }
        }

        return null;
    }

    /// <summary>The last such stretch before a time.</summary>
    /// <returns>Null if none ends after <paramref name="from"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval? LastShortage(int amount, int from, int until)
    {
        for (var i = StepAt(until - 1); i >= 0 && steps[i + 1].From > from; i--)
        {
            if (steps[i].Free < amount)
            {
                return ShortageAround(i, amount, forwards: false);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Interval ShortageAround(int step, int amount, bool forwards)
    {
        int first = step, end = step + 1;
        while (forwards && end < count && steps[end].Free < amount)
        {
            end++;
        }

        while (!forwards && first > 1 && steps[first - 1].Free < amount)
        {
            first--;
        }

        return new(steps[first].From, steps[end].From);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepAt(int time)
    {
        var step = 0;
        for (var left = count; left > 1; left -= left >> 1)
        {
            step += steps[step + (left >> 1)].From <= time ? left >> 1 : 0;
        }

        return step;
    }

    /// <summary>The step that begins at a time, made if need be.</summary>
    private int Split(int time)
    {
        var step = StepAt(time);
        if (steps[step].From == time)
        {
            return step;
        }

        if (++count == steps.Length)
        {
            Array.Resize(ref steps, 2 * count);
        }

        steps.AsSpan(step, count - step).CopyTo(steps.AsSpan(step + 1));
        steps[step + 1].From = time;
        return step + 1;
    }

    /// <summary>Drops a step that is level with the one before.</summary>
    private void Join(int step)
    {
        if (steps[step].Free == steps[step - 1].Free)
        {
            steps.AsSpan(step + 1, count-- - step).CopyTo(steps.AsSpan(step));
        }
    }

    private record struct Step(int From, int Free);
}
