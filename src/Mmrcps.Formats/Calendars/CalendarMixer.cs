using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Calendars;

/// <summary>Makes the calendars of work that depends on several, each of them once.</summary>
internal sealed class CalendarMixer(Remarks remarks)
{
    private readonly Dictionary<(WorkCalendar, WorkCalendar, bool NeedsBoth), WorkCalendar> made = [];
    private int days;

    /// <summary>Works when any of them does.</summary>
    public WorkCalendar Any(IEnumerable<WorkCalendar> calendars) =>
        calendars.OrderBy(calendar => calendar.Name, StringComparer.Ordinal)
            .Aggregate((one, other) => Mix(one, other, false));

    /// <summary>Works when both do.</summary>
    public WorkCalendar Both(WorkCalendar one, WorkCalendar other) => Mix(one, other, true);

    private WorkCalendar Mix(WorkCalendar one, WorkCalendar other, bool needsBoth)
    {
        if (one == other || made.ContainsKey((one, other, needsBoth)))
            return made.GetValueOrDefault((one, other, needsBoth), one);
        if ((days += one.Exceptions.Count + other.Exceptions.Count + 7) > FileLimits.CalendarDays)
            throw remarks.Fatal(default, $"The calendars come to more than {FileLimits.CalendarDays:N0} exceptions.");

        var dates = one.Exceptions.Keys.Union(other.Exceptions.Keys);
        var mixed = new WorkCalendar(
            $"{one.Name} {(needsBoth ? "and" : "or")} {other.Name}",
            [.. one.Week.Zip(other.Week, Day)],
            dates.ToDictionary(day => day, day => Day(one.On(day), other.On(day))))
        {
            DayMinutes = one.DayMinutes,
        };
        return made[(one, other, needsBoth)] = mixed.WorksLike(one) ? one : mixed.WorksLike(other) ? other : mixed;

        Shift[] Day(Shift[] ours, Shift[] theirs) => Shift.Merge(needsBoth
            ? ours.SelectMany(_ => theirs, (a, b) => new Shift(Math.Max(a.From, b.From), Math.Min(a.Until, b.Until)))
            : ours.Concat(theirs));
    }
}
