using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Generation;

/// <summary>
/// What is left of one renewable resource, as steps over the periods of one calendar. Work can be taken back as well as
/// placed. Before period 0 it has its peak, so that a schedule which would start too early can still be built, and
/// seen to be late.
/// </summary>
internal sealed class ResourceProfile
{
    private readonly CompiledResource resource;
    private readonly Calendar periods;

    // Each step lasts until the next. The last one, at `count`, only marks the end. The array's unused room lies before
    // step `gap`, where the last change was, because the next is likely to be near it.
    private Step[] steps;
    private int count, gap;

    public ResourceProfile(CompiledResource resource, Calendar periods)
    {
        (this.resource, this.periods, steps) = (resource, periods, new Step[resource.Steps + 16]);
        Clear();
    }

    private int Room => steps.Length - count - 1;

    private ref Step this[int step] => ref steps.At(step < gap ? step : step + Room);

    public void Clear()
    {
        count = 0;
        steps[count++] = new(int.MinValue, resource.Peak);
        for (var step = 0; step < resource.Steps; step++)
        {
            var from = periods.Worked(resource.From(step));
            count -= steps[count - 1].From == from ? 1 : 0;
            steps[count++] = new(from, resource.CapacityIn(step));
        }

        (steps[^1], gap) = (new(int.MaxValue, 0), count);
    }

    /// <summary>Takes an amount over a span. A negative amount is given back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int amount, Interval span)
    {
        int first = Split(span.Start), end = Split(span.Finish);
        for (var i = first; i < end; i++)
        {
            this[i].Free -= amount;
        }

        Join(end);
        Join(first);
    }

    public int FreeAt(int period) => this[StepAt(period)].Free;

    /// <summary>The first stretch of periods, from a time on, in which less than an amount is free.</summary>
    /// <returns>Null if none begins before <paramref name="until"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval? FirstShortage(int amount, int from, int until)
    {
        for (var i = StepAt(from); this[i].From < until; i++)
        {
            if (this[i].Free < amount)
            {
                var end = i + 1;
                while (end < count && this[end].Free < amount)
                {
                    end++;
                }

                return new(Math.Max(this[i].From, from), Math.Min(this[end].From, Project.Never));
            }
        }

        return null;
    }

    /// <summary>The last stretch of periods, before a time, in which less than an amount is free.</summary>
    /// <returns>Null if none ends after <paramref name="from"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Interval? LastShortage(int amount, int from, int until)
    {
        for (var i = StepAt(until - 1); i >= 0 && this[i + 1].From > from; i--)
        {
            if (this[i].Free < amount)
            {
                var first = i;
                while (first > 1 && this[first - 1].Free < amount)
                {
                    first--;
                }

                return new(Math.Max(this[first].From, -Project.Never), Math.Min(this[i + 1].From, until));
            }
        }

        return null;
    }

    /// <summary>A binary search on whichever side of the gap holds the time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepAt(int time)
    {
        var isAfterGap = steps.At(gap + Room).From <= time;
        var step = isAfterGap ? gap + Room : 0;
        for (var left = isAfterGap ? count - gap : gap; left > 1; left -= left >> 1)
        {
            step += steps.At(step + (left >> 1)).From <= time ? left >> 1 : 0;
        }

        return isAfterGap ? step - Room : step;
    }

    /// <summary>The step that begins at a time, made if need be.</summary>
    private int Split(int time)
    {
        var step = StepAt(time);
        if (this[step].From == time)
        {
            return step;
        }

        if (Room == 0)
        {
            gap = count + 1;
            Array.Resize(ref steps, 2 * steps.Length);
        }

        MoveGap(step + 1);
        steps[gap++] = steps[step] with { From = time };
        count++;
        return step + 1;
    }

    /// <summary>Drops a step that is level with the one before.</summary>
    private void Join(int step)
    {
        if (this[step].Free == this[step - 1].Free)
        {
            MoveGap(step);
            count--;
        }
    }

    private void MoveGap(int to)
    {
        var (first, length) = (Math.Min(to, gap), Math.Abs(to - gap));
        steps.AsSpan(to < gap ? first : first + Room, length).CopyTo(steps.AsSpan(to < gap ? first + Room : first));
        gap = to;
    }

    private record struct Step(int From, int Free);
}
