using System.Runtime.CompilerServices;

namespace Mmrcps.Engine;

/// <summary>
/// The periods that a calendar works where it has no exception. The week repeats without end in both directions, and
/// one begins at period 0. Two are equal if they work the same periods.
/// </summary>
internal sealed class UsualWeek : IEquatable<UsualWeek>
{
    // By period of the week, the work before it. By that work, the period.
    private readonly short[] workBefore, periods;

    // The periods of the week at which work begins or stops, and last the week's end.
    private readonly int[] edges;

    /// <param name="length">At most a week of minutes. All of a project's calendars must have the same.</param>
    /// <param name="works">Whether it works in a period of the week.</param>
    public UsualWeek(int length, Func<int, bool> works)
    {
        (Length, workBefore) = (length, new short[length + 1]);
        var (worked, changes, wasWorking) = (new List<short>(), new List<int>(), false);
        for (var period = 0; period < length; workBefore[++period] = (short)worked.Count)
        {
            if (works(period) != wasWorking)
            {
                changes.Add(period);
                wasWorking = !wasWorking;
            }

            if (wasWorking)
            {
                worked.Add((short)period);
            }
        }

        (periods, edges, Work) = ([.. worked], [.. changes, length], worked.Count);
    }

    public int Length { get; }

    /// <summary>The working periods in it.</summary>
    public int Work { get; }

    /// <summary>How many stretches of work it has.</summary>
    public int Stretches => edges.Length / 2;

    public bool Works(int period) => Worked(period + 1) > Worked(period);

    /// <inheritdoc cref="Calendar.Worked"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worked(int time)
    {
        var (weeks, period) = Divide(time, Length);
        return (weeks * Work) + workBefore[period];
    }

    /// <summary>As <see cref="Calendar.StartOf"/>. The week must have some work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartOf(int worked)
    {
        var (weeks, rest) = Divide(worked, Work);
        return ((long)weeks * Length) + periods[rest];
    }

    /// <summary>The first time after a period at which work may begin or stop.</summary>
    public long NextEdge(int period)
    {
        var within = Divide(period, Length).Remainder;
        var next = Array.BinarySearch(edges, within + 1);
        return Work == 0 || Work == Length ? int.MaxValue : (long)period - within + edges[next < 0 ? ~next : next];
    }

    public bool Equals(UsualWeek? other) => other is not null && edges.AsSpan().SequenceEqual(other.edges);

    public override bool Equals(object? obj) => Equals(obj as UsualWeek);

    public override int GetHashCode() => HashCode.Combine(Work, edges[0], edges.Length);

    /// <summary>Rounds down, so that the remainder is never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Quotient, int Remainder) Divide(int value, int divisor)
    {
        var (quotient, remainder) = Math.DivRem(value, divisor);
        return (quotient + (remainder >> 31), remainder + (divisor & (remainder >> 31)));
    }
}
