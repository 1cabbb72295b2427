using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine;

/// <summary>
/// The periods <c>[Start, Finish)</c>, which are all worked or all off, whatever the usual week says.
/// </summary>
internal readonly record struct Departure(int Start, int Finish, bool Works);

/// <summary>
/// A usual week and the departures from it, laid out so that a look-up takes a few steps. Its size follows the number
/// of departures, however far apart they lie.
/// </summary>
internal sealed class CalendarTable
{
    // One for each departure, after an empty one at the beginning of time.
    private readonly Entry[] entries;
    private readonly Index byTime, byWork;

    /// <param name="usual">The week.</param>
    /// <param name="departures">In order, and not overlapping. Those that change nothing are left out.</param>
    public CalendarTable(UsualWeek usual, IEnumerable<Departure> departures)
    {
        (Usual, Departures) = (usual, Merge(usual, departures));
        entries = new Entry[Departures.Length + 1];
        entries[0] = new(int.MinValue, int.MinValue, int.MinValue, 0, 0);
        foreach (var (i, (start, finish, works)) in Departures.Index())
        {
            var (before, length) = (usual.Worked(start) + entries[i].Gain, works ? finish - start : 0);
            entries[i + 1] = new(start, finish, before, length, before + length - usual.Worked(finish));
        }

        // Work is counted from period 0.
        byTime = new(Array.ConvertAll(entries, entry => entry.Start));
        var origin = Worked(0);
        entries = Array.ConvertAll(entries, entry => entry with
        {
            Before = entry.Start == int.MinValue ? int.MinValue : entry.Before - origin,
            Gain = entry.Gain - origin,
        });
        byWork = new(Array.ConvertAll(entries, entry => entry.Before));
    }

    public UsualWeek Usual { get; }

    public ImmutableArray<Departure> Departures { get; }

    public bool IsEmpty => Usual.Work == 0 && Departures.IsEmpty;

    /// <summary>The number of stretches of work and departures in the table.</summary>
    public int Size => Usual.Stretches + Departures.Length;

    /// <inheritdoc cref="Calendar.Worked"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Worked(int time)
    {
        ref readonly var entry = ref entries[byTime.LastUpTo(time)];
        return time < entry.Finish
            ? entry.Before + Math.Min(time - entry.Start, entry.Work)
            : Usual.Worked(time) + entry.Gain;
    }

    /// <summary>As <see cref="Calendar.StartOf"/>, but never further from 0 than <see cref="Project.Never"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int StartOf(int worked)
    {
        ref readonly var entry = ref entries[byWork.LastUpTo(worked)];
        if (worked < entry.Before + entry.Work)
        {
            return entry.Start + worked - entry.Before;
        }

        var usual = (int)Math.Clamp((long)worked - entry.Gain, int.MinValue, int.MaxValue);
        return Usual.Work > 0 ? (int)Math.Clamp(Usual.StartOf(usual), -Project.Never, Project.Never)
            : worked < (entries.Length > 1 ? entries[1].Before : 0) ? -Project.Never
            : Project.Never;
    }

    /// <summary>The first time after a period at which work may begin or stop.</summary>
    public int NextEdge(int period)
    {
        var i = byTime.LastUpTo(period);
        return period < entries[i].Finish
            ? entries[i].Finish
            : (int)Math.Min(Usual.NextEdge(period), i + 1 < entries.Length ? entries[i + 1].Start : int.MaxValue);
    }

    /// <summary>
    /// Drops departures that change nothing. Joins two of one kind if the time between them is usually of that kind
    /// too, as with holidays on each side of a weekend.
    /// </summary>
    private static ImmutableArray<Departure> Merge(UsualWeek usual, IEnumerable<Departure> departures)
    {
        bool IsUsual(int from, int until, bool works) =>
            usual.Worked(until) - usual.Worked(from) == (works ? until - from : 0);

        var merged = ImmutableArray.CreateBuilder<Departure>();
        foreach (var next in departures.Where(one => !IsUsual(one.Start, one.Finish, one.Works)))
        {
            if (merged is [.., var last] && last.Works == next.Works && IsUsual(last.Finish, next.Start, next.Works))
            {
                merged[^1] = last with { Finish = next.Finish };
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged.DrainToImmutable();
    }

    /// <summary>A departure, the work before it and in it, and how far work is ahead of the usual after it.</summary>
    private readonly record struct Entry(int Start, int Finish, int Before, int Work, int Gain);

    /// <summary>Finds a value among rising keys, of which the first is the least integer.</summary>
    private readonly struct Index
    {
        private const int BucketsPerKey = 16;
        private readonly int[] keys;

        // For each bucket of values, the position of the last key before it.
        private readonly int[] positions;
        private readonly int least, most, shift;

        public Index(int[] keys)
        {
            this.keys = keys;
            (least, most) = keys.Length == 1 ? (0, 0) : (keys[1] - 1, keys[^1]);
            shift = int.Log2((int)(((long)most - least) / (BucketsPerKey * keys.Length))) + 1;
            positions = new int[Bucket(most) + 2];
            for (int bucket = 0, i = 0; bucket < positions.Length; positions[bucket++] = i)
            {
                while (i + 1 < keys.Length && Bucket(keys[i + 1]) < bucket)
                {
                    i++;
                }
            }
        }

        /// <summary>The position of the last key that is at most a value.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int LastUpTo(int value)
        {
            var bucket = Bucket(Math.Min(Math.Max(value, least), most));
            var (low, high) = (positions[bucket], positions[bucket + 1]);
            while (low < high)
            {
                var middle = (low + high + 1) >> 1;
                (low, high) = keys[middle] <= value ? (middle, high) : (low, middle - 1);
            }

            return low;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Bucket(int value) => (int)((uint)(value - least) >> shift);
    }
}
