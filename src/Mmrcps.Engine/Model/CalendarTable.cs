using System.Runtime.CompilerServices;

namespace Mmrcps.Engine;

/// <summary>
/// A calendar's stretches of work over the range in which its weeks may differ. The range's first week repeats before
/// it and its last week after it. Size follows the number of stretches, not of periods, and a look-up takes a few
/// steps.
/// </summary>
internal sealed class CalendarTable
{
    // The first is empty, and the last only marks the end.
    private readonly Stretch[] stretches;
    private readonly Index byTime, byWork;
    private readonly int firstWork, endWork;

    /// <param name="stretches">The working periods within the range, in order.</param>
    /// <param name="range">Its first and its last week must both be usual ones.</param>
    /// <param name="week">The periods in a week. All of a project's calendars must have the same.</param>
    public CalendarTable(IEnumerable<Interval> stretches, Interval range, int week)
    {
        (Range, Week) = (range, week);
        List<Stretch> all = [new(range.Start, 0, 0)];
        foreach (var stretch in stretches)
        {
            var last = all[^1];
            if (last.Start + last.Length == stretch.Start)
            {
                all[^1] = last with { Length = last.Length + stretch.Length };
            }
            else
            {
                all.Add(new(stretch.Start, stretch.Length, last.Worked + last.Length));
            }
        }

        (this.stretches, endWork) = ([.. all, new(int.MaxValue, 0, int.MaxValue)], all[^1].Worked + all[^1].Length);
        byTime = new(all.ConvertAll(stretch => stretch.Start - range.Start), range.Length);
        byWork = new(all.ConvertAll(stretch => stretch.Worked), endWork);
        WeeklyWork = endWork - Worked(range.Finish - week);
        firstWork = -Worked(0);
        endWork += firstWork;
    }

    public Interval Range { get; }

    public int Week { get; }

    /// <summary>The working periods in a usual week.</summary>
    public int WeeklyWork { get; }

    public bool IsEmpty => firstWork == endWork;

    /// <summary>The number of stretches that it holds.</summary>
    public int Size => stretches.Length;

    /// <inheritdoc cref="Calendar.Worked"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Worked(int time)
    {
        var weeks = Outside(time, Range.Start, Range.Finish, Week);
        ref readonly var stretch = ref StretchAt(time -= weeks * Week);
        return (weeks * WeeklyWork) + firstWork + stretch.Worked + Math.Min(time - stretch.Start, stretch.Length);
    }

    /// <summary>As <see cref="Calendar.StartOf"/>, but never further from 0 than <see cref="Project.Never"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int StartOf(int worked)
    {
        if (WeeklyWork == 0 && (worked < firstWork || worked >= endWork))
        {
            return worked < firstWork ? -Project.Never : Project.Never;
        }

        var weeks = Outside(worked, firstWork, endWork, WeeklyWork);
        worked -= (weeks * WeeklyWork) + firstWork;
        var i = byWork.Near(worked);
        while (stretches[i + 1].Worked <= worked)
        {
            i++;
        }

        var start = ((long)weeks * Week) + stretches[i].Start + worked - stretches[i].Worked;
        return (int)Math.Clamp(start, -Project.Never, Project.Never);
    }

    /// <summary>The end of the stretch that a working period is in.</summary>
    public int EndOfStretch(int period)
    {
        var outside = Week * Outside(period, Range.Start, Range.Finish, Week);
        ref readonly var stretch = ref StretchAt(period - outside);

        // Only the first week repeats before the range, however far its last stretch goes on.
        return outside + Math.Min(stretch.Start + stretch.Length, outside < 0 ? Range.Start + Week : int.MaxValue);
    }

    /// <summary>How many weeks must be taken off a value to bring it into a range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Outside(int value, int first, int end, int week) =>
        value >= end ? ((value - end) / week) + 1 : value < first ? ((value - first + 1) / week) - 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Stretch StretchAt(int time)
    {
        var i = byTime.Near(time - Range.Start);
        while (stretches[i + 1].Start <= time)
        {
            i++;
        }

        return ref stretches[i];
    }

    /// <summary>A stretch of work, with the work in the range before it.</summary>
    private readonly record struct Stretch(int Start, int Length, int Worked);

    /// <summary>For rising keys from 0, the position of the last that is at or before each bucket of values.</summary>
    private readonly struct Index
    {
        private readonly int[] positions;
        private readonly int shift;

        public Index(List<int> keys, int end)
        {
            shift = int.Log2(Math.Max(1, end / keys.Count));
            positions = new int[(end >> shift) + 1];
            for (int bucket = 0, i = 0; bucket < positions.Length; positions[bucket++] = i)
            {
                while (i + 1 < keys.Count && keys[i + 1] <= bucket << shift)
                {
                    i++;
                }
            }
        }

        public int Near(int value) => positions[value >> shift];
    }
}
