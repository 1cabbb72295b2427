using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Reads calendars as they are needed. Each resource has one of its own, which is most often its base.
/// </summary>
internal sealed class MspdiCalendarReader(XmlRecord project, Remarks remarks)
{
    // Finding a yearly holiday looks at every day of its years.
    private const int MostDaysLookedAt = 50_000_000;

    private readonly Dictionary<string, XmlRecord> records = [];
    private readonly Dictionary<string, WorkCalendar> read = [];
    private readonly Dictionary<(WorkCalendar, DateOnly, DateOnly), WorkCalendar> opened = [];
    private readonly Quota looked = new(MostDaysLookedAt, "days that the calendars' exceptions span", remarks);
    private readonly Quota kept = Quota.OfCalendarDays(remarks);

    /// <summary>The hours of a day that is worked although no calendar says how.</summary>
    private Shift[] DefaultDay => (Minute("DefaultStartTime") ?? 480, Minute("DefaultFinishTime") ?? 1020) switch
    {
        (480, 1020) => Shift.Usual,
        var (from, until) => Shift.Between(from, until),
    };

    public void Add(XmlRecord calendar) => records.TryAdd(calendar["UID"], calendar);

    public WorkCalendar Own() =>
        Find(project["CalendarUID"]) ?? Find(records.Keys.FirstOrDefault("")) ?? WorkCalendar.Assumed(remarks);

    public WorkCalendar? Find(string uid) => Find(uid, 0);

    /// <summary>
    /// A task that is placed by hand also works on the days of its two ends, whatever its calendar says.
    /// </summary>
    public WorkCalendar OpenAtEnds(WorkCalendar calendar, DateTime start, DateTime finish)
    {
        var (first, last) = (DateOnly.FromDateTime(start), DateOnly.FromDateTime(finish.AddMinutes(-1)));
        if (finish <= start || (calendar.NextStart(start) == start && calendar.LastEnd(finish) == finish))
            return calendar;
        if (opened.TryGetValue((calendar, first, last), out var known) && known.NextStart(start) == start
            && known.LastEnd(finish) == finish)
            return known;

        kept.Take(calendar.Exceptions.Count + 2);
        var days = calendar.Exceptions.ToDictionary();
        var from = (int)start.TimeOfDay.TotalMinutes;
        var until = (int)(finish - last.ToDateTime(default)).TotalMinutes;

        // The first day is worked from the start up to its next shift, and the last from its last shift to the finish.
        var opening = calendar.On(first) is [_, ..] usual ? usual : DefaultDay;
        var firstWork = opening.FirstOrDefault(shift => shift.Until > from).From;
        days[first] = Shift.Merge([.. opening, new(from, Math.Max(from + 1, firstWork))]);
        var closing = (first == last ? days[first] : calendar.On(last)) is [_, ..] worked ? worked : DefaultDay;
        var lastWork = closing.LastOrDefault(shift => shift.From < until, new(0, until)).Until;
        days[last] = Shift.Merge([.. closing, new(Math.Min(until - 1, lastWork), until)]);
        var name = $"{calendar.Name} with {Wording.Iso(first)}";
        return opened[(calendar, first, last)] = new(name, calendar.Week, days) { DayMinutes = calendar.DayMinutes };
    }

    private int? Minute(string field) => Shift.Minutes(project[field]);

    private WorkCalendar? Find(string uid, int depth)
    {
        if (read.TryGetValue(uid, out var known) || !records.TryGetValue(uid, out var record))
            return known;
        if (depth > FileLimits.Depth)
            throw remarks.Fatal(record.Location, "This calendar is based on itself.");

        var parent = record.Is("IsBaseCalendar") ? null : Find(record["BaseCalendarUID"], depth + 1);
        var week = WeekOf(record, parent?.Week ?? WorkCalendar.UsualWeek);
        var days = Days(record, week);
        if (parent is not null && days.Count == 0
            && week.Zip(parent.Week).All(day => day.First.SequenceEqual(day.Second)))
            return read[uid] = parent;

        kept.Take(parent?.Exceptions.Count ?? 0, record.Location);
        foreach (var (day, shifts) in parent?.Exceptions.AsEnumerable() ?? [])
            days.TryAdd(day, shifts);
        return read[uid] = new WorkCalendar(record["Name"] == "" ? $"Calendar {uid}" : record["Name"], week, days)
        {
            Key = parent is null ? uid : null,
            DayMinutes = project.Whole("MinutesPerDay") is > 0 and <= Shift.MinutesInDay and var length ? length : 0,
        };
    }

    // A day that is not listed is as in the week that this one is based on.
    private Shift[][] WeekOf(XmlRecord record, Shift[][] usual)
    {
        Shift[][] week = [.. usual];
        foreach (var day in record.All("WeekDays", "WeekDay"))
        {
            if (day.Whole("DayType") is >= 1 and <= 7 and var number)
                week[number - 1] = Shifts(day);
        }

        return week;
    }

    private Dictionary<DateOnly, Shift[]> Days(XmlRecord record, Shift[][] week)
    {
        Dictionary<DateOnly, Shift[]> days = [];
        foreach (var season in record.All("WorkWeeks", "WorkWeek"))
        {
            var other = WeekOf(season, week);
            foreach (var day in Range(season).Where(day => other[(int)day.DayOfWeek] != week[(int)day.DayOfWeek]))
            {
                kept.Take(1, record.Location);
                days[day] = other[(int)day.DayOfWeek];
            }
        }

        // Files since 2007 list their exceptions twice, and only the newer form says how they recur.
        var exceptions = record.All("Exceptions", "Exception").ToList();
        var older = record.All("WeekDays", "WeekDay").Where(day => day["DayType"] == "0");
        var weekStart = (DayOfWeek)Math.Clamp(project.Whole("WeekStartDay") ?? 0, 0, 6);
        var listed = (exceptions.Count > 0 ? exceptions : older).Select(exception =>
        {
            var range = Range(exception).ToList();
            var recurrence = new Recurrence(exception, range.FirstOrDefault(), weekStart);
            var dates = range.FindAll(recurrence.FallsOn);
            kept.Take(dates.Count, record.Location);
            var rarity = dates.Count == 1 ? int.MaxValue : recurrence.Rarity;
            return (Rarity: rarity, Dates: dates, Shifts: Shifts(exception));
        });
        foreach (var (_, dates, shifts) in listed.OrderBy(one => (one.Rarity, -one.Dates.Count)))
            dates.ForEach(day => days[day] = shifts);
        return days;
    }

    private IEnumerable<DateOnly> Range(XmlRecord record)
    {
        if (record.All("TimePeriod").FirstOrDefault() is not { } period || period.Date("FromDate") is not { } from)
            return [];
        // A range may end at 23:59:59, which is read as the midnight after.
        var until = period["ToDate"].Contains("T23:59", StringComparison.Ordinal)
            ? period.Date("ToDate")?.AddMinutes(-1)
            : period.Date("ToDate");
        var count = Math.Max(0, ((until ?? from).Date - from.Date).Days + 1);
        looked.Take(count, record.Location);
        return Enumerable.Range(0, count).Select(DateOnly.FromDateTime(from).AddDays);
    }

    private Shift[] Shifts(XmlRecord day)
    {
        var times = day.All("WorkingTimes", "WorkingTime").Where(time => time["FromTime"] != "" || time["ToTime"] != "")
            .ToList();
        if (!day.Is("DayWorking", usually: times.Count > 0))
            return [];
        return times.Count == 0 ? DefaultDay : Shift.Merge(times.SelectMany(Read));

        Shift[] Read(XmlRecord time)
        {
            if ((Shift.Minutes(time["FromTime"]), Shift.Minutes(time["ToTime"])) is ({ } from, { } until))
                return Shift.Between(from, until);
            remarks.Fault(time.Location, "This working time is not two times of day such as 08:00:00.");
            return [];
        }
    }
}
