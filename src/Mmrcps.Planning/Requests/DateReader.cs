using System.Globalization;
using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads a calendar, and the times that may be given either as a period or as a date.</summary>
internal sealed class DateReader
{
    private static readonly Place Root = new("project.calendar");
    private readonly FaultList faults;
    private readonly bool hasCalendar;

    public DateReader(V1.Calendar? source, FaultList faults)
    {
        this.faults = faults;
        hasCalendar = source is not null;
        Calendar = source is null ? null : Read(source);
    }

    public WorkingCalendar? Calendar { get; }

    /// <summary>A time from which something holds. A date before the calendar's start means period 0.</summary>
    public int? From(Place place, int? period, string date, bool isMilestone = false) =>
        Day(place, period, date) is { } day ? Calendar!.StartOf(day, isMilestone) : Period(place, period);

    /// <summary>A time by which something ends.</summary>
    public int? By(Place place, int? period, string date) =>
        Day(place, period, date) is { } day && IsInCalendar(place, day) ? Calendar!.EndOf(day) : Period(place, period);

    /// <summary>The time at which something starts.</summary>
    public int? On(Place place, int? period, string date, bool isMilestone)
    {
        if (Day(place, period, date) is not { } day || !IsInCalendar(place, day))
        {
            return Period(place, period);
        }

        if (!Calendar!.IsWorkingDay(day))
        {
            var next = Calendar.DayOf(Calendar.StartOf(day)) is { } working
                ? $" The next is {Wording.Iso(working)}."
                : "";
            faults.Add(DatePlace(place), $"{date}, a {day.DayOfWeek}, is not a working day.{next}");
        }

        return Calendar.StartOf(day, isMilestone);
    }

    /// <summary>The date that stands in for the period at <paramref name="place"/>, if there is a usable one.</summary>
    public DateOnly? Day(Place place, int? period, string date)
    {
        if (date.Length == 0)
        {
            return null;
        }

        if (period is not null)
        {
            faults.Add(DatePlace(place), $"Give this date or the period in {place.Field}, not both.");
        }
        else if (!hasCalendar)
        {
            faults.Add(
                DatePlace(place),
                "A date needs the project to have a calendar. Add one with a start date, or give a period.");
        }

        return Parse(DatePlace(place), date) is { } day && Calendar is not null ? day : null;
    }

    private static Place DatePlace(Place place) => place[place.Field switch
    {
        "status_period" => "status_date",
        var field => field + "_date",
    }];

    private int? Period(Place place, int? period) => period is { } value ? faults.Period(place, value) : null;

    private bool IsInCalendar(Place place, DateOnly day)
    {
        if (Calendar!.EndOf(day) > 0)
        {
            return true;
        }

        faults.Add(
            DatePlace(place),
            $"{Wording.Iso(day)} is before the calendar's first working day. Check the date, " +
            "or start the calendar earlier.");
        return false;
    }

    private WorkingCalendar? Read(V1.Calendar source)
    {
        var week = new HashSet<DayOfWeek>();
        for (var i = 0; i < source.WorkingDays.Count; i++)
        {
            if (source.WorkingDays[i] is >= V1.Weekday.Monday and <= V1.Weekday.Sunday and var day)
            {
                week.Add((DayOfWeek)((int)day % 7));
            }
            else
            {
                faults.Add(
                    new("project.calendar.working_days[{0}]", i),
                    "Must be a day from WEEKDAY_MONDAY to WEEKDAY_SUNDAY.");
            }
        }

        if (week.Count == 0)
        {
            week = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday];
        }

        var start = Parse(Root["start_date"], source.StartDate);
        var holidays = source.Holidays.Select((text, i) => Parse(new("project.calendar.holidays[{0}]", i), text));
        List<DateOnly> daysOff = [.. holidays.OfType<DateOnly>()];
        return start is null ? null : new(start.Value, week, daysOff);
    }

    private DateOnly? Parse(Place place, string text)
    {
        if (DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
        {
            return day;
        }

        var trouble = text.Length == 0 ? "A date is needed" : $"{Wording.Quote(text)} is not a date";
        faults.Add(place, $"{trouble}. Write year, month and day, as in 2027-03-01.");
        return null;
    }
}
