using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;

namespace Mmrcps.Engine.Instances;

/// <summary>What follows from the calendars that a project's rates, modes and lags use.</summary>
internal sealed class ProjectCalendars
{
    private static readonly ImmutableArray<CalendarPart> AllOfTime = CalendarPart.Of([Calendar.Always]);

    private readonly List<CalendarTable> tables = [];
    private readonly Rows<CompiledMode> modes;
    private readonly Rows<Arc> predecessors;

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
        }
    }

    public bool IsEmpty => tables.Count == 0;

    /// <summary>From here on every week is a usual one.</summary>
    public int LastException => tables.Select(table => table.Range.Finish).Append(0).Max();

    /// <summary>
    /// As <see cref="Project.SerialLength"/>, in usual weeks. Each activity also gets a week to wait in, since the day
    /// on which it starts can matter.
    /// </summary>
    public int SerialLength()
    {
        var (week, length) = (tables[0].Week, 0L);
        long Longest(int work, Calendar calendar) =>
            calendar.Table is { } table ? ((work / table.WeeklyWork) + 1L) * week : work;
        for (var j = 0; j < modes.Count && length < Project.MaxPeriod; j++)
        {
            length += week + modes[j].ToArray().Max(mode => Longest(mode.Duration, mode.Calendar)) +
                predecessors[j].ToArray().Select(arc => Longest(arc.Lag, arc.Calendar)).Append(0).Max();
        }

        return (int)Math.Min(length, Project.MaxPeriod);
    }

    /// <summary>By resource, the parts into which its users' calendars divide time.</summary>
    public ImmutableArray<CalendarPart>[] Parts(int resources)
    {
        var parts = new ImmutableArray<CalendarPart>[resources];
        Array.Fill(parts, AllOfTime);
        if (IsEmpty)
        {
            return parts;
        }

        var users = Array.ConvertAll(parts, _ => new HashSet<Calendar>());
        foreach (ref readonly var mode in modes.Items)
        {
            foreach (var (k, _) in mode.Needs.Renewable)
            {
                users[k].Add(mode.Calendar);
            }
        }

        var comparer = HashSet<Calendar>.CreateSetComparer();
        var known = new Dictionary<HashSet<Calendar>, ImmutableArray<CalendarPart>>(comparer);
        return Array.ConvertAll(users, set => set.Count == 0 ? AllOfTime
            : known.TryGetValue(set, out var found) ? found : known[set] = CalendarPart.Of(set));
    }

    private void Add(Calendar calendar)
    {
        if (calendar.Table is { } table && !tables.Contains(table))
        {
            tables.Add(table);
        }
    }
}
