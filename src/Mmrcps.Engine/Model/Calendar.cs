using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine;

/// <summary>
/// Which periods are worked. They are numbered in order, so that the first from period 0 on is number 0. The default
/// works every period. Two calendars are equal only if they are the same one.
/// </summary>
internal readonly record struct Calendar(CalendarTable? Table)
{
    public static Calendar Always => default;

    public bool IsAlways => Table is null;

    public bool IsEmpty => Table is { IsEmpty: true };

    /// <summary>The share of a usual week that is worked.</summary>
    public double Density => Table is null ? 1 : (double)Table.Usual.Work / Table.Usual.Length;

    /// <summary>Whether its periods are shorter than a day.</summary>
    public bool HasHours => Table?.Usual.Length > 7;

    public ImmutableArray<Departure> Departures => Table?.Departures ?? [];

    /// <inheritdoc cref="CalendarTable(UsualWeek, IEnumerable{Departure})"/>
    public static Calendar Of(UsualWeek usual, IEnumerable<Departure> departures)
    {
        var table = new CalendarTable(usual, departures);
        return usual.Work < usual.Length || !table.Departures.IsEmpty ? new(table) : Always;
    }

    /// <summary>
    /// The periods for which a rule holds, given whether each of two calendars works in them. One of them must have
    /// days off.
    /// </summary>
    public static Calendar Combine(Calendar one, Calendar other, Func<bool, bool, bool> works)
    {
        var (ours, theirs) = (one.Table?.Usual, other.Table?.Usual);
        var usual = new UsualWeek(
            (ours ?? theirs)!.Length, period => works(ours?.Works(period) != false, theirs?.Works(period) != false));
        return Of(usual, Pieces());

        IEnumerable<Departure> Pieces()
        {
            var time = int.MinValue;
            foreach (var (start, finish, _) in one.Departures.Concat(other.Departures).OrderBy(d => d.Start))
            {
                for (time = Math.Max(time, start); time < finish;)
                {
                    var next = Math.Min(finish, Math.Min(one.NextEdge(time), other.NextEdge(time)));
                    yield return new(time, next, works(one.Works(time), other.Works(time)));
                    time = next;
                }
            }
        }
    }

    /// <summary>The number of working periods from 0 up to a time. It is negative before 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worked(int time) => Table is null ? time : Table.Worked(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkedWithin(int from, int until) => Worked(until) - Worked(from);

    /// <summary>
    /// The start of the working period with this number. It is the last time that has that much work before it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int worked) => Table is null ? worked : Table.StartOf(worked);

    /// <summary>The first time that has this many working periods before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int worked) => Table is null ? worked : Table.StartOf(worked - 1) + 1;

    /// <summary>The first working period from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextWork(int time) => StartOf(Worked(time));

    /// <summary>The end of the last working period up to a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LastWork(int time) => EndOf(Worked(time));

    /// <summary>When work stops on the day of a finish. The calendar must have hours.</summary>
    public int EndOfDay(int finish)
    {
        var day = Table!.Usual.Length / 7;
        return LastWork((finish + day - 1) / day * day);
    }

    /// <summary>The first time after a period at which work may begin or stop.</summary>
    public int NextEdge(int period) => Table?.NextEdge(period) ?? int.MaxValue;

    public bool Works(int period) => Table is null || WorkedWithin(period, period + 1) > 0;

    /// <summary>The periods that both work. If one calendar lies within the other, it is returned as it is.</summary>
    public Calendar And(Calendar other) =>
        IsWithin(other) ? this : other.IsWithin(this) ? other : Combine(this, other, (ours, theirs) => ours && theirs);

    /// <summary>The periods that either works.</summary>
    public Calendar Or(Calendar other) =>
        this == other || IsAlways ? this
        : other.IsAlways ? other
        : Combine(this, other, (ours, theirs) => ours || theirs);

    /// <summary>Whether another calendar works whenever this one does.</summary>
    public bool IsWithin(Calendar other) =>
        this == other || other.IsAlways || Combine(this, other, (ours, theirs) => ours && !theirs).IsEmpty;

    /// <summary>The stretches of work within a range, in order. Some may touch.</summary>
    public IEnumerable<Interval> Stretches(Interval range)
    {
        for (var start = NextWork(range.Start); start < range.Finish;)
        {
            var finish = Math.Min(NextEdge(start), range.Finish);
            yield return new(start, finish);
            start = finish == range.Finish ? finish : NextWork(finish);
        }
    }

    /// <summary>The ends of a range, and the times within it at which work may begin or stop, in order.</summary>
    public IEnumerable<int> Edges(Interval range) => Stretches(range)
        .SelectMany(stretch => (int[])[stretch.Start, stretch.Finish]).Prepend(range.Start).Append(range.Finish);

    /// <summary>The same calendar with time counted back from a horizon.</summary>
    public Calendar Mirrored(int horizon) => Table is not { Usual: var usual } ? this : Of(
        new(usual.Length, period => usual.Works(horizon - 1 - period)),
        Departures.Reverse().Select(one => new Departure(horizon - one.Finish, horizon - one.Start, one.Works)));
}
