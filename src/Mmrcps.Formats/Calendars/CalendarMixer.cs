using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Calendars;

/// <summary>Makes the calendars of work that depends on several, each of them once.</summary>
internal sealed class CalendarMixer(Remarks remarks)
{
    private readonly Dictionary<(WorkCalendar, WorkCalendar), WorkCalendar> made = [];
    private int days;

    /// <summary>Works when both do.</summary>
    public WorkCalendar Both(WorkCalendar one, WorkCalendar other)
    {
        if (one == other || made.ContainsKey((one, other)))
            return made.GetValueOrDefault((one, other), one);
        if ((days += one.Exceptions.Count + other.Exceptions.Count + 7) > FileLimits.CalendarDays)
            throw remarks.Fatal(default, $"The calendars come to more than {FileLimits.CalendarDays:N0} exceptions.");

        var dates = one.Exceptions.Keys.Union(other.Exceptions.Keys);
        var mixed = new WorkCalendar(
            $"{one.Name} and {other.Name}",
            [.. one.Week.Zip(other.Week, Overlap)],
            dates.ToDictionary(day => day, day => Overlap(one.On(day), other.On(day))))
        {
            DayMinutes = one.DayMinutes,
        };
        return made[(one, other)] = mixed.WorksLike(one) ? one : mixed.WorksLike(other) ? other : mixed;
    }

    private static Shift[] Overlap(Shift[] ours, Shift[] theirs) => Shift.Merge(
        ours.SelectMany(_ => theirs, (a, b) => new Shift(Math.Max(a.From, b.From), Math.Min(a.Until, b.Until))));
}
