using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;
using static Mmrcps.Engine.Primitives.Branchless;

namespace Mmrcps.Engine.Retiming;

/// <summary>
/// The use of one renewable resource, as steps, and what that costs. Use may pass the capacity and the crew's
/// <see cref="Size"/>, at a penalty, so that a search gains by lowering a peak before all of it has gone. Work holds
/// its units over its days off.
/// </summary>
internal sealed class Crew
{
    private const long Unlimited = long.MaxValue / 2;

    private static readonly Hire Unpriced = new(0, 0);

    private readonly Hire hire;
    private readonly Calendar calendar;
    private readonly long leastSize;
    private readonly Step[] empty;

    // The first step and the last have no use, and lie beyond all work.
    private readonly Step[] steps;
    private int count;

    /// <param name="instance">The project.</param>
    /// <param name="resource">One of its renewable resources.</param>
    /// <param name="users">How many activities may use it.</param>
    /// <param name="leastSize">No schedule needs fewer units.</param>
    public Crew(Instance instance, int resource, int users, long leastSize)
    {
        var capacity = instance.Resources[resource];
        hire = instance.Hires.ElementAtOrDefault(resource) ?? Unpriced;
        (calendar, this.leastSize) = (instance.Calendar, Math.Max(leastSize, hire.Free));
        steps = new Step[capacity.Steps + (2 * (users + hire.Past.Length)) + 4];
        steps[count++] = new() { From = int.MinValue };
        for (var step = 0; step < capacity.Steps; step++)
        {
            var from = capacity.From(step);
            steps[count++] = new(from, calendar.Worked(from), Used: 0, capacity.CapacityIn(step));
        }

        steps[count++] = new() { From = int.MaxValue };

        // Past stays count as use, with capacity added to match. A stay of no length, for units that are just stated to
        // be on site, takes the period before it.
        foreach (var (units, span) in hire.Past)
        {
            for (int i = Split(Math.Min(span.Start, span.Finish - 1), 0), end = Split(span.Finish, i); i < end; i++)
            {
                (steps[i].Used, steps[i].Capacity) = (steps[i].Used + units, steps[i].Capacity + units);
            }
        }

        empty = steps[..count];
    }

    /// <summary>The units that are paid for. Without a price for them, there is no limit.</summary>
    public long Size { get; private set; } = Unlimited;

    /// <summary>The price of each unit-period of use above the size.</summary>
    public double SizePenalty { get; set; }

    /// <summary>The price of each unit-period of use above the capacity.</summary>
    public double OverloadPenalty { get; set; }

    /// <summary>The highest use, as of the last <see cref="Survey"/>.</summary>
    public long Peak { get; private set; }

    /// <summary>Whether use passed the capacity at the last <see cref="Survey"/>.</summary>
    public bool IsOverloaded { get; private set; }

    public double UnitPrice => hire.MobilisationCost;

    public double IdlePrice => hire.IdleCost;

    public void Clear()
    {
        empty.CopyTo(steps, 0);
        (count, Size) = (empty.Length, Unlimited);
    }

    /// <summary>Adds use, or takes it away, and returns what that adds to the penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(int amount, Interval span)
    {
        var (first, more) = (Split(span.Start, 0), 0.0);
        var end = Split(span.Finish, first);
        for (var i = first; i < end; i++)
        {
            ref var step = ref steps.At(i);
            var (over, overload) = (step.Used - Size, step.Used - step.Capacity);
            step.Used += amount;
            var rate = ((Positive(over + amount) - Positive(over)) * SizePenalty) +
                ((Positive(overload + amount) - Positive(overload)) * OverloadPenalty);
            more += rate * (steps.At(i + 1).From - step.From);
        }

        Join(end);
        Join(first);
        return more;
    }

    /// <summary>The price of all the time on site, as if no work were done in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OnSite()
    {
        // Each unit is charged from when it comes to when it leaves. The first loop takes off the working periods
        // before the comings, and the second adds those before the leavings.
        var (total, units, top) = (0.0, 0L, 0);
        for (var i = 1; i < count; i++)
        {
            if (steps.At(i).Used > units)
            {
                var more = hire.UnitsFor(steps.At(i).Used);
                (total, units, top) = (total - ((double)(more - units) * steps.At(i).Worked), more, i);
            }
        }

        units = 0;
        for (var i = count - 2; i >= top; i--)
        {
            if (steps.At(i).Used > units)
            {
                var more = hire.UnitsFor(steps.At(i).Used);
                (total, units) = (total + ((double)(more - units) * steps.At(i + 1).Worked), more);
            }
        }

        return total * hire.IdleCost;
    }

    /// <summary>Finds the peak and any overload, and returns what it costs to mobilise that peak.</summary>
    public double Survey()
    {
        var (peak, overload) = (0L, 0L);
        foreach (ref readonly var step in steps.AsSpan(0, count))
        {
            (peak, overload) = (Math.Max(peak, step.Used), Math.Max(overload, step.Used - step.Capacity));
        }

        (Peak, IsOverloaded) = (peak, overload > 0);
        return hire.MobilisationOf(hire.UnitsFor(peak));
    }

    /// <summary>Takes the size at which mobilisation and penalty come to least.</summary>
    public void Resize()
    {
        if (hire.MobilisationCost == 0)
        {
            return;
        }

        // A lot pays for itself if it takes more than this many unit-periods off the excess.
        var price = hire.MobilisationCost * hire.Lot / SizePenalty;
        Size = Size < Unlimited ? Size : Math.Max(leastSize, hire.UnitsFor(Peak));

        // The step doubles while a change pays, and halves while none does.
        for (var lots = 1L; lots > 0;)
        {
            var (change, excess) = (lots * hire.Lot, ExcessOver(Size));
            var grows = excess - ExcessOver(Size + change) > price * lots;
            if (grows || (Size - change >= leastSize && ExcessOver(Size - change) - excess < price * lots))
            {
                Size += grows ? change : -change;
                lots *= 2;
            }
            else
            {
                lots /= 2;
            }
        }
    }

    /// <summary>The nearest change of use or capacity: the first after a time, or the last up to it.</summary>
    public int EdgeNear(int time, bool isAfter) =>
        steps.At(Math.Clamp(StepAt(time, 0) + (isAfter ? 1 : 0), 1, count - 2)).From;

    /// <summary>Whether use is above the size or the capacity anywhere in a span.</summary>
    public bool IsOverWithin(Interval span)
    {
        var first = IsOverloaded || Peak > Size ? StepAt(span.Start, 0) : count - 1;
        for (var i = first; steps.At(i).From < span.Finish; i++)
        {
            if (steps.At(i).Used > Math.Min(steps.At(i).Capacity, Size))
            {
                return true;
            }
        }

        return false;
    }

    private double ExcessOver(long size)
    {
        var excess = 0.0;
        for (var i = 1; i < count - 1; i++)
        {
            var over = steps.At(i).Used - size;
            excess += over > 0 ? (double)over * (steps.At(i + 1).From - steps.At(i).From) : 0;
        }

        return excess;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepAt(int time, int step)
    {
        for (var left = count - step; left > 1; left -= left >> 1)
        {
            step += (left >> 1) & (int)(((long)steps.At(step + (left >> 1)).From - time - 1) >> 63);
        }

        return step;
    }

    /// <summary>The step that begins at a time, made if need be. The search for it begins at a known step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Split(int time, int known)
    {
        var step = StepAt(time, known);
        if (steps.At(step).From != time)
        {
            steps.Between(step, count++).CopyTo(steps.AsSpan(++step));
            (steps.At(step).From, steps.At(step).Worked) = (time, calendar.Worked(time));
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int step)
    {
        if (steps.At(step).Used == steps.At(step - 1).Used && steps.At(step).Capacity == steps.At(step - 1).Capacity)
        {
            steps.Between(step + 1, count--).CopyTo(steps.AsSpan(step));
        }
    }

    /// <summary>
    /// A step lasts until the next begins. <see cref="Worked"/> is the project's working periods before it.
    /// </summary>
    private record struct Step(int From, int Worked, long Used, long Capacity);
}
