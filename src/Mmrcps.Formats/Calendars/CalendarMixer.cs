using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Calendars;

/// <summary>Makes the calendar that works only when two others both do. Each pair is worked out once.</summary>
internal sealed class CalendarMixer(Remarks remarks)
{
    private readonly Dictionary<(WorkCalendar, WorkCalendar), WorkCalendar> made = [];
    private readonly Quota days = Quota.OfCalendarDays(remarks);

    public WorkCalendar Both(WorkCalendar one, WorkCalendar other)
    {
        if (one == other)
            return one;
        if (made.TryGetValue((one, other), out var known))
            return known;
        days.Take(one.Exceptions.Count + other.Exceptions.Count + one.Week.Length);

        var dates = one.Exceptions.Keys.Union(other.Exceptions.Keys);
        var mixed = new WorkCalendar(
            $"{one.Name} and {other.Name}",
            [.. one.Week.Zip(other.Week, Overlap)],
            dates.ToDictionary(day => day, day => Overlap(one.On(day), other.On(day))))
        {
            DayMinutes = one.DayMinutes,
        };
        return made[(one, other)] = Array.Find([one, other], mixed.WorksLike) ?? mixed;
    }

    private static Shift[] Overlap(Shift[] ours, Shift[] theirs) => Shift.Merge(
        ours.SelectMany(_ => theirs, (a, b) => new Shift(Math.Max(a.From, b.From), Math.Min(a.Until, b.Until))));
}
