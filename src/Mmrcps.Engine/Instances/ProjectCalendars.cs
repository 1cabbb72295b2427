using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>What follows from the calendars that a project's rates, modes and lags use.</summary>
internal sealed class ProjectCalendars
{
    private readonly Rows<CompiledMode> modes;
    private readonly Rows<Arc> predecessors;
    private readonly int week;
    private HashSet<CalendarTable>? tables;

    public ProjectCalendars(Calendar own, Rows<CompiledMode> modes, Rows<Arc> predecessors)
    {
        (this.modes, this.predecessors) = (modes, predecessors);
        Add(own);
        foreach (ref readonly var mode in modes.Items)
        {
            Add(mode.Calendar);
        }

        foreach (ref readonly var arc in predecessors.Items)
        {
            Add(arc.Calendar);
            Add(arc.Terms?.Rest ?? default);
        }

        week = tables?.First().Usual.Length ?? 0;
    }

    public bool IsEmpty => tables is null;

    /// <summary>
    /// As <see cref="Project.SerialLength"/>, in usual weeks. Each activity also gets a week to wait in, since the day
    /// on which it starts can matter.
    /// </summary>
    public int SerialLength()
    {
        long Longest(int work, Calendar calendar) =>
            calendar.Table is { } table ? ((work / table.Usual.Work) + 1L) * week : work;

        var length = 0L;
        for (var j = 0; j < modes.Count && length < Project.MaxPeriod; j++)
        {
            var (work, lag) = (0L, 0L);
            foreach (ref readonly var mode in modes[j])
            {
                work = Math.Max(work, Longest(mode.Duration, mode.Calendar));
            }

            foreach (ref readonly var arc in predecessors[j])
            {
                lag = Math.Max(lag, Longest(arc.LongestLag, arc.Calendar));
            }

            length += week + work + lag;
        }

        return (int)Math.Min(length, Project.MaxPeriod);
    }

    /// <summary>A time by which some work is sure to be done, allowing for the exceptions in the calendars.</summary>
    /// <param name="from">When the work may begin.</param>
    /// <param name="length">How long the work takes in usual weeks.</param>
    /// <param name="mayWait">Whether it may gain by waiting for an exception, however far off that is.</param>
    public int End(int from, int length, bool mayWait)
    {
        if (tables is null)
        {
            return from + length;
        }

        var departures = tables.SelectMany(table => table.Departures).Where(departure => departure.Finish > from)
            .Distinct().OrderBy(departure => departure.Start).ToList();
        var last = departures.Select(departure => departure.Finish).Append(from).Max();
        var (afterAll, end) = ((long)last + (2 * week) + length, (long)from + length);

        // Time off spoils the weeks that it touches, if the work gets that far.
        foreach (var (start, finish, _) in departures.Where(departure => !departure.Works))
        {
            end += start < end ? finish - start + (2 * week) : 0;
        }

        return (int)Math.Min(mayWait ? afterAll : Math.Min(afterAll, end), Project.MaxPeriod);
    }

    /// <summary>Each resource, with the parts into which its users' calendars divide time.</summary>
    public ImmutableArray<CompiledResource> Compile(ImmutableArray<Resource> resources, CancellationToken cancellation)
    {
        if (IsEmpty)
        {
            return ImmutableArray.CreateRange(resources, r => new CompiledResource(r, CalendarPart.AllOfTime, default));
        }

        var users = resources.Select(_ => new HashSet<Calendar>()).ToArray();
        foreach (ref readonly var mode in modes.Items)
        {
            foreach (var (k, _) in mode.Needs.Renewable)
            {
                users[k].Add(mode.Calendar);
            }
        }

        var known = users.Distinct(HashSet<Calendar>.CreateSetComparer())
            .ToDictionary(set => set, set => Divide([.. set.DefaultIfEmpty()]), HashSet<Calendar>.CreateSetComparer());
        return [.. resources.Zip(users, (r, set) => new CompiledResource(r, known[set].Parts, known[set].Open))];

        (ImmutableArray<CalendarPart> Parts, Calendar Open) Divide(Calendar[] calendars)
        {
            var open = Union(calendars, cancellation);
            return (CalendarPart.Of(calendars, open, cancellation), open);
        }
    }

    /// <summary>The periods that any of some calendars works. Joining them by halves avoids quadratic time.</summary>
    private static Calendar Union(ReadOnlySpan<Calendar> calendars, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return calendars is [var only] ? only : Union(calendars[..(calendars.Length / 2)], cancellation)
            .Or(Union(calendars[(calendars.Length / 2)..], cancellation));
    }

    private void Add(Calendar calendar)
    {
        if (calendar.Table is { } table)
        {
            (tables ??= []).Add(table);
        }
    }
}
