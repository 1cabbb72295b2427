using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Calendars;

/// <summary>
/// A calendar as planning tools keep one: the hours of each day of the week, and the days that differ.
/// </summary>
internal sealed class WorkCalendar(string name, Shift[][] week)
{
    public string Name { get; set; } = name;

    /// <summary>From Sunday, as <see cref="DayOfWeek"/> counts.</summary>
    public Shift[][] Week { get; } = week;

    public Dictionary<DateOnly, Shift[]> Exceptions { get; } = [];

    /// <summary>The minutes of work that the tool shows as a day.</summary>
    public int DayMinutes { get; init; } = week.Max(Shift.Length);

    public static Weekday WeekdayOf(DayOfWeek day) => (Weekday)((((int)day + 6) % 7) + 1);

    public static Shift[][] WeekOf(Calendar calendar)
    {
        var named = calendar.WorkingDays.Count > 0
            ? calendar.WorkingDays.ToHashSet()
            : [.. calendar.Hours.SelectMany(hours => hours.Days)];
        return Array.ConvertAll(Enum.GetValues<DayOfWeek>(), day => HoursOn(WeekdayOf(day)));

        Shift[] HoursOn(Weekday day)
        {
            if (named.Count > 0 ? !named.Contains(day) : day > Weekday.Friday)
                return [];
            var shifts = calendar.Hours.Where(hours => hours.Days.Count == 0 || hours.Days.Contains(day));
            return Shift.Merge(shifts.Select(Shift.Of)) is [_, ..] stated ? stated : Shift.AllDay;
        }
    }

    public Shift[] On(DateOnly day) => Exceptions.TryGetValue(day, out var shifts) ? shifts : Week[(int)day.DayOfWeek];

    /// <summary>The same in the contract's form. Exceptions that change nothing are left out.</summary>
    public Calendar ToContract()
    {
        var calendar = new Calendar { Id = Name, DayMinutes = DayMinutes };
        var days = Enum.GetValues<DayOfWeek>().Where(day => Week[(int)day].Length > 0).OrderBy(WeekdayOf).ToList();
        calendar.WorkingDays.Add(days.Select(WeekdayOf));
        foreach (var alike in days.GroupBy(day => string.Join(' ', Week[(int)day])))
        {
            foreach (var hours in Week[(int)alike.First()].Select(shift => shift.ToHours()))
            {
                hours.Days.Add(alike.Count() == days.Count ? [] : alike.Select(WeekdayOf));
                calendar.Hours.Add(hours);
            }
        }

        var last = (Day: DateOnly.MinValue, Shifts: Array.Empty<Shift>());
        foreach (var (day, shifts) in Exceptions.OrderBy(exception => exception.Key))
        {
            if (shifts.SequenceEqual(Week[(int)day.DayOfWeek]))
                continue;
            if (shifts.Length == 0)
                calendar.Holidays.Add(Wording.Iso(day));
            else if (last.Day.DayNumber + 1 == day.DayNumber && last.Shifts.SequenceEqual(shifts))
                calendar.Exceptions[^1].LastDate = Wording.Iso(day);
            else
            {
                calendar.Exceptions.Add(
                    new CalendarException { Date = Wording.Iso(day), Hours = { shifts.Select(s => s.ToHours()) } });
            }

            last = (day, shifts);
        }

        return calendar;
    }
}
