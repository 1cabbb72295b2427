using Mmrcps.Engine;
using Mmrcps.Planning.Dates;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads calendars' weeks, hours, holidays and exceptions.</summary>
/// <param name="firstDay">The project's.</param>
/// <param name="periodMinutes">The project's, or 0 if it has none.</param>
/// <param name="faults">Gets what is wrong.</param>
internal sealed class WeekReader(DateOnly firstDay, int periodMinutes, FaultList faults)
{
    private readonly int ticksADay = periodMinutes == 0 ? 1 : Moment.MinutesADay / periodMinutes;
    private long daysLeft = Limits.CalendarStretches;

    /// <param name="source">The calendar.</param>
    /// <param name="path">Its field in the request.</param>
    public WorkingWeek Read(V1.Calendar source, string path)
    {
        var week = new WorkingWeek(firstDay, ticksADay, ReadUsual(source, path), []);
        foreach (var (i, holiday) in source.Holidays.Index())
        {
            if (faults.Day(new(path + ".holidays[{0}]", i), holiday) is { } day)
            {
                Set(week, day, day, _ => [], path);
            }
        }

        foreach (var (i, exception) in source.Exceptions.Index())
        {
            ReadException(exception, $"{path}.exceptions[{i}]", week);
        }

        var stretches = week.Usual.Concat(week.Exceptions.Values).Max(day => day.Length);
        return Spend((long)week.Exceptions.Count * (stretches - 1), path) ? week : week with { Exceptions = [] };
    }

    private Interval[][] ReadUsual(V1.Calendar source, string path)
    {
        var listed = ReadDays(source.WorkingDays, path + ".working_days");
        var hours = source.Hours.Select((stretch, i) =>
            (Days: ReadDays(stretch.Days, $"{path}.hours[{i}].days"), Ticks: ReadHours(stretch, $"{path}.hours[{i}]")))
                .ToList();
        var working = listed.Count > 0 ? listed : [.. hours.SelectMany(stretch => stretch.Days)];
        if (listed.Count == 0 && (working.Count == 0 || hours.Exists(stretch => stretch.Days.Count == 0)))
        {
            working.UnionWith(Enumerable.Range(1, 5).Cast<DayOfWeek>());
        }

        foreach (var (i, _) in hours.Index().Where(stretch => !stretch.Item.Days.IsSubsetOf(working)))
        {
            faults.Add(
                new($"{path}.hours[{i}].days"), "These hours are for a day that is not one of the working days.");
        }

        return [.. Enum.GetValues<DayOfWeek>().Select(day => !working.Contains(day) ? [] : Merge(
            from stretch in hours where stretch.Days.Count == 0 || stretch.Days.Contains(day) select stretch.Ticks))];
    }

    private HashSet<DayOfWeek> ReadDays(IEnumerable<V1.Weekday> source, string path)
    {
        var days = new HashSet<DayOfWeek>();
        foreach (var (i, day) in source.Index())
        {
            if (day is >= V1.Weekday.Monday and <= V1.Weekday.Sunday)
            {
                days.Add((DayOfWeek)((int)day % 7));
            }
            else
            {
                faults.Add(new(path + "[{0}]", i), "Must be a day from WEEKDAY_MONDAY to WEEKDAY_SUNDAY.");
            }
        }

        return days;
    }

    private Interval ReadHours(V1.WorkingHours source, string path)
    {
        var place = new Place(path);
        if (periodMinutes == 0)
        {
            faults.Add(place,
                "Hours need periods shorter than a day. Set the project's calendar.period_minutes to, say, 1 or 60.");
        }
        else if ((Tick("from", source.From), Tick("until", source.Until)) is ({ } from, { } until))
        {
            if (from < until)
            {
                return new(from, until);
            }

            faults.Add(
                place["until"], "Must be after the start. Give a night shift as two stretches, one until 24:00.");
        }

        return new(0, ticksADay);

        int? Tick(string field, string text)
        {
            if (Moment.ParseTime(text) is not { } minute || minute % periodMinutes != 0)
            {
                faults.Add(place[field], $"{Wording.Quote(text)} is not a time of day on the edge of a period of " +
                    $"{Wording.Count(periodMinutes, "minute")}. Write it as in 08:00.");
                return null;
            }

            return minute / periodMinutes;
        }
    }

    private void ReadException(V1.CalendarException source, string path, WorkingWeek week)
    {
        var first = faults.Day(new(path + ".date"), source.Date);
        var last = source.LastDate is "" ? first : faults.Day(new(path + ".last_date"), source.LastDate);
        var hours = Merge(source.Hours.Select((stretch, i) => ReadHours(stretch, $"{path}.hours[{i}]")));
        var usual = week.Usual[1..].Append(week.Usual[0]).First(day => day.Length > 0);
        if (last < first)
        {
            faults.Add(new(path + ".last_date"), "Must not be before the first day.");
        }
        else if (first is not null && last is not null)
        {
            Set(week, first.Value, last.Value, On, path);
        }

        Interval[] On(int day) =>
            source.Hours.Count > 0 ? hours : !source.Working ? [] : week.UsualOn(day) is [_, ..] own ? own : usual;
    }

    /// <summary>Days before the start, or past the last period that there is, make no difference.</summary>
    private void Set(WorkingWeek week, DateOnly first, DateOnly last, Func<int, Interval[]> hours, string path)
    {
        faults.Cancellation.ThrowIfCancellationRequested();
        var from = Math.Max(0, first.DayNumber - firstDay.DayNumber);
        var until = Math.Min(last.DayNumber - firstDay.DayNumber + 1, (Project.MaxPeriod / ticksADay) - 21);
        for (var day = Spend(Math.Max(0, until - from), path) ? from : until; day < until; day++)
        {
            week.Exceptions[day] = hours(day);
        }
    }

    /// <summary>Counts days against the limit on exceptions, and returns whether they are still within it.</summary>
    private bool Spend(long days, string path)
    {
        if (daysLeft >= 0 && (daysLeft -= days) < 0)
        {
            faults.Add(
                new(path),
                $"The calendars' exceptions cover over {Limits.CalendarStretches:N0} stretches of work in all, which " +
                "is the limit. Shorten the exceptions that last for years, or state them in the usual week.");
        }

        return daysLeft >= 0;
    }

    /// <summary>Joins the stretches that touch or overlap. With no stretches, the whole day is worked.</summary>
    private Interval[] Merge(IEnumerable<Interval> hours)
    {
        var merged = new List<Interval>();
        foreach (var stretch in hours.DefaultIfEmpty(new(0, ticksADay)).OrderBy(stretch => stretch.Start))
        {
            if (merged is [.., var last] && last.Finish >= stretch.Start)
            {
                merged[^1] = last with { Finish = Math.Max(last.Finish, stretch.Finish) };
            }
            else
            {
                merged.Add(stretch);
            }
        }

        return [.. merged];
    }
}
