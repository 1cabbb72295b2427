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

    /// <summary>The share of a usual week that is worked.</summary>
    public double Density => Table is null ? 1 : (double)Table.WeeklyWork / Table.Week;

    /// <inheritdoc cref="CalendarTable(IEnumerable{Interval}, Interval, int)"/>
    public static Calendar Of(IEnumerable<Interval> stretches, Interval range, int week) =>
        new CalendarTable(stretches, range, week) is var table &&
        table.Worked(range.Finish) - table.Worked(range.Start) < range.Length
            ? new(table)
            : Always;

    /// <summary>The periods for which a rule holds, given whether each of two calendars works in them.</summary>
    public static Calendar Combine(Calendar one, Calendar other, Func<bool, bool, bool> works)
    {
        var tables = new[] { one.Table, other.Table }.OfType<CalendarTable>().ToList();
        var range = new Interval(tables.Min(table => table.Range.Start), tables.Max(table => table.Range.Finish));
        var edges = one.Edges(range).Union(other.Edges(range)).Order().ToList();
        var pieces = edges.Zip(edges.Skip(1), (start, finish) => new Interval(start, finish));
        return Of(
            pieces.Where(piece => works(one.Works(piece.Start), other.Works(piece.Start))), range, tables[0].Week);
    }

    /// <summary>The number of working periods from 0 up to a time. It is negative before 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worked(int time) => Table is null ? time : Table.Worked(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int WorkedWithin(int from, int until) => Worked(until) - Worked(from);

    /// <summary>The last time with so much work before it: the start of the working period of that number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int worked) => Table is null ? worked : Table.StartOf(worked);

    /// <summary>The first time with so much work before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EndOf(int worked) => Table is null ? worked : Table.StartOf(worked - 1) + 1;

    public bool Works(int period) => Table is null || WorkedWithin(period, period + 1) > 0;

    /// <summary>The periods that both work. It is one of the two if that works no other.</summary>
    public Calendar And(Calendar other) =>
        IsWithin(other) ? this : other.IsWithin(this) ? other : Combine(this, other, (ours, theirs) => ours && theirs);

    /// <summary>Whether another calendar works whenever this one does.</summary>
    public bool IsWithin(Calendar other) => this == other || other.IsAlways ||
        Combine(this, other, (ours, theirs) => ours && !theirs).Table is { IsEmpty: true };

    /// <summary>The stretches of work within a range, in order. Some may touch.</summary>
    public IEnumerable<Interval> Stretches(Interval range)
    {
        for (var start = StartOf(Worked(range.Start)); start < range.Finish;)
        {
            var finish = Math.Min(Table?.EndOfStretch(start) ?? range.Finish, range.Finish);
            yield return new(start, finish);
            start = finish == range.Finish ? finish : StartOf(Worked(finish));
        }
    }

    /// <summary>The ends of a range, and the times within it at which work may begin or stop, in order.</summary>
    public IEnumerable<int> Edges(Interval range) => Stretches(range)
        .SelectMany(stretch => (int[])[stretch.Start, stretch.Finish]).Prepend(range.Start).Append(range.Finish);

    /// <summary>The same calendar with time counted back from a horizon.</summary>
    public Calendar Mirrored(int horizon)
    {
        Interval Mirror(Interval interval) => new(horizon - interval.Finish, horizon - interval.Start);
        return Table is null
            ? this
            : Of(Stretches(Table.Range).Reverse().Select(Mirror), Mirror(Table.Range), Table.Week);
    }
}
