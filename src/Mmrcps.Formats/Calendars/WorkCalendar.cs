using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Calendars;

/// <summary>
/// A calendar as planning tools keep one: the hours of each day of the week, and the days that differ.
/// </summary>
internal sealed class WorkCalendar(
    string name, Shift[][] week, IReadOnlyDictionary<DateOnly, Shift[]>? exceptions = null)
{
    /// <summary>What a project's own calendar is called if it has no id.</summary>
    public const string Unnamed = "Standard";

    private readonly Dictionary<WorkCalendar, bool> alike = [];

    public string Name { get; } = name;

    /// <summary>What a tool's file knows it by, if the file has it and a task can be given it.</summary>
    public string? Key { get; init; }

    /// <summary>From Sunday, as <see cref="DayOfWeek"/> counts.</summary>
    public Shift[][] Week { get; } = week;

    public IReadOnlyDictionary<DateOnly, Shift[]> Exceptions { get; } =
        exceptions ?? new Dictionary<DateOnly, Shift[]>();

    /// <summary>
    /// The minutes of work that the tool shows as a day. Unless it is given, it is the longest day's.
    /// </summary>
    public int DayMinutes { get => field > 0 ? field : Week.Max(Shift.Length); init; }

    /// <summary>Whether it works on no day of the week.</summary>
    public bool IsIdle => Array.TrueForAll(Week, day => day.Length == 0);

    private WorkCount Count => field ??= new WorkCount(this);

    /// <summary>Monday to Friday, with the usual hours.</summary>
    public static Shift[][] UsualWeek => [[], .. Enumerable.Repeat(Shift.Usual, 5), []];

    /// <summary>Stands in for the calendar of a tool's file that has none.</summary>
    public static WorkCalendar Assumed(Remarks remarks)
    {
        remarks.Note(default, "The file has no calendar, so work is taken to be Monday to Friday, 8:00 to 17:00.");
        return new(Unnamed, UsualWeek);
    }

    /// <summary>One of a valid project's calendars. Without hours, each working day has the usual ones.</summary>
    /// <param name="calendar">The calendar.</param>
    /// <param name="hasHours">Whether the project's periods are minutes.</param>
    /// <param name="quota">Counts the days of its exceptions.</param>
    public static WorkCalendar Of(Calendar calendar, bool hasHours, Quota quota)
    {
        var week = Array.ConvertAll(WeekOf(calendar), day => hasHours || day.Length == 0 ? day : Shift.Usual);
        var firstWorked = week[1..].Append(week[0]).First(day => day.Length > 0);
        var days = calendar.Holidays.Distinct().ToDictionary(Day, _ => Array.Empty<Shift>());
        foreach (var exception in calendar.Exceptions)
        {
            var first = Day(exception.Date);
            var last = exception.LastDate == "" ? first : Day(exception.LastDate);
            var count = last.DayNumber - first.DayNumber + 1;
            quota.Take(count);
            foreach (var day in Enumerable.Range(0, count).Select(first.AddDays))
            {
                days[day] = exception switch
                {
                    { Hours.Count: > 0 } => Shift.Merge(exception.Hours.Select(Shift.Of)),
                    { Working: false } => [],
                    _ => week[(int)day.DayOfWeek] is [_, ..] usual ? usual : firstWorked,
                };
            }
        }

        return new(calendar.Id == "" ? Unnamed : calendar.Id, week, days) { DayMinutes = calendar.DayMinutes };

        static DateOnly Day(string iso) => DateOnly.ParseExact(iso, "O");
    }

    public static Weekday WeekdayOf(DayOfWeek day) => (Weekday)((((int)day + 6) % 7) + 1);

    /// <summary>The hours of each day from Sunday. A working day that states none is worked all day.</summary>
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

    /// <inheritdoc cref="WorkCount.Worked"/>
    public long Worked(DateTime time) => Count.Worked(time);

    /// <summary>When work goes on, once the given minutes have been worked since the year 1.</summary>
    public DateTime StartOf(long worked) => Count.StartOf(worked);

    /// <summary>When the last of the given minutes of work ends.</summary>
    public DateTime EndOf(long worked) => StartOf(worked - 1).AddMinutes(1);

    public long Between(DateTime from, DateTime until) => Worked(until) - Worked(from);

    /// <summary>The time after some more minutes of work. Negative minutes count backwards.</summary>
    public DateTime Add(DateTime time, long minutes) => minutes == 0 ? time : EndOf(Worked(time) + minutes);

    public DateTime NextStart(DateTime time) => StartOf(Worked(time));

    public DateTime LastEnd(DateTime time) => EndOf(Worked(time));

    /// <summary>Whether the two work at just the same times, whatever their names.</summary>
    public bool WorksLike(WorkCalendar other)
    {
        if (other == this)
            return true;
        if (alike.TryGetValue(other, out var known))
            return known;
        return alike[other] = Week.Zip(other.Week).All(day => day.First.SequenceEqual(day.Second))
            && Exceptions.Keys.Union(other.Exceptions.Keys).All(day => On(day).SequenceEqual(other.On(day)));
    }

    /// <summary>The same in the contract's form. Exceptions that change nothing are left out.</summary>
    public Calendar ToContract()
    {
        var calendar = new Calendar { Id = Name, DayMinutes = DayMinutes };
        var days = Enum.GetValues<DayOfWeek>().Where(day => Week[(int)day].Length > 0).OrderBy(WeekdayOf).ToList();
        calendar.WorkingDays.Add(days.Select(WeekdayOf));
        foreach (var same in days.GroupBy(day => string.Join(' ', Week[(int)day])))
        {
            foreach (var hours in Week[(int)same.First()].Select(shift => shift.ToHours()))
            {
                hours.Days.Add(same.Count() == days.Count ? [] : same.Select(WeekdayOf));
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
