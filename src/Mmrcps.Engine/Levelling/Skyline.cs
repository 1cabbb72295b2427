using System.Runtime.CompilerServices;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Levelling;

/// <summary>
/// What is free of one resource during a pass, as steps in the pass's direction of time. Each step remembers an
/// activity that ended as it began, so that work which had to wait knows what it waited for.
/// </summary>
internal sealed class Skyline
{
    private readonly Step[] empty;
    private readonly int reach;

    // The last step, at `count`, only marks the end of time. It has room for anything, so every search ends there.
    private Step[] steps;
    private int count;

    // The step in which the last search began. The work is mostly taken there next.
    private int hint, lastTaken;

    /// <param name="resource">A renewable one.</param>
    /// <param name="isForward">The direction of time.</param>
    /// <param name="reach">Work that has to wait skips the gaps more than this many steps before the last work.</param>
    public Skyline(CompiledResource resource, bool isForward, int reach)
    {
        this.reach = reach;
        var changes = Enumerable.Range(0, resource.Steps);
        empty =
        [
            new(int.MinValue, isForward ? resource.CapacityIn(0) : resource.CapacityIn(resource.Steps - 1)),
            .. isForward
                ? changes.Skip(1).Select(step => new Step(resource.From(step), resource.CapacityIn(step)))
                : changes.Reverse().Select(step =>
                    new Step(-resource.From(step), step > 0 ? resource.CapacityIn(step - 1) : resource.Peak)),
            new(int.MaxValue, int.MaxValue),
        ];
        steps = new Step[empty.Length + 16];
    }

    /// <summary>How many full steps the searches have passed since it was cleared.</summary>
    public long Searched { get; private set; }

    public void Clear()
    {
        empty.CopyTo(steps, 0);
        (count, hint, lastTaken, Searched) = (empty.Length - 1, 0, 0, 0);
    }

    /// <summary>Whether less than an amount is free somewhere in a span, and if so the step that ends that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsShort(int amount, int from, int until, out Step relief)
    {
        for (var i = hint = StepAt(from); steps.At(i).From < until; i++)
        {
            if (steps.At(i).Free < amount)
            {
                var first = i = Math.Max(i, lastTaken - reach);
                while (steps.At(i).Free < amount)
                {
                    i++;
                }

                (relief, Searched) = (steps.At(i), Searched + i - first);
                return true;
            }
        }

        relief = default;
        return false;
    }

    /// <summary>Takes an amount over a span, for an activity or, with -1, for work that cannot move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int amount, int from, int until, int activity)
    {
        if (count + 3 > steps.Length)
        {
            Array.Resize(ref steps, 2 * steps.Length);
        }

        var i = steps.At(hint).From <= from && from < steps.At(hint + 1).From ? hint : StepAt(from);
        if (steps.At(i).From != from)
        {
            Split(++i, from);
        }

        for (; steps.At(i + 1).From < until; i++)
        {
            steps.At(i).Free -= amount;
        }

        if (steps.At(i + 1).From != until)
        {
            Split(i + 1, until);
        }

        steps.At(i).Free -= amount;
        (steps.At(i + 1).Ended, lastTaken) = (activity, activity < 0 ? 0 : i);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int StepAt(int time)
    {
        var step = 0;
        for (var left = count; left > 1; left -= left >> 1)
        {
            step += (left >> 1) & -(steps.At(step + (left >> 1)).From <= time ? 1 : 0);
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Split(int step, int time)
    {
        steps.AsSpan(step, ++count - step).CopyTo(steps.AsSpan(step + 1));
        steps.At(step) = new(time, steps.At(step - 1).Free);
    }

    /// <param name="From">It lasts until the next step's.</param>
    /// <param name="Free">The units that nothing holds.</param>
    /// <param name="Ended">An activity that gave units back then, or -1.</param>
    public record struct Step(int From, int Free, int Ended = -1);
}
