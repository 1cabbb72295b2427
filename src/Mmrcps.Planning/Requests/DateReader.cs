using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

/// <summary>Reads the times that may be given either as a period or as a date.</summary>
internal sealed class DateReader(Timeline timeline, bool hasCalendar, FaultList faults)
{
    public Timeline Timeline => timeline;

    /// <summary>A time from which something holds. A date before the calendar's start means period 0.</summary>
    public int? From(Place place, int? period, string date, bool isMilestone = false) =>
        Date(place, period, date) is { } moment ? timeline.StartOf(moment, isMilestone) : Period(place, period);

    /// <summary>A time by which something ends.</summary>
    public int? By(Place place, int? period, string date) =>
        Date(place, period, date) is { } moment && IsInCalendar(place, moment)
            ? timeline.EndOf(moment)
            : Period(place, period);

    /// <summary>A due date. Missing it only has a price, so unlike a deadline it may be before the start.</summary>
    public int? Due(Place place, int? period, string date) =>
        Date(place, period, date) is { } moment ? timeline.EndOf(moment) : Period(place, period);

    /// <summary>An earliest finish. A day alone means that the last period of work is on that day or later.</summary>
    public int? Reaching(Place place, int? period, string date, bool isMilestone) => Date(place, period, date) switch
    {
        { Minute: null } day when !isMilestone => timeline.StartOf(day) + 1,
        { } moment => timeline.StartOf(moment, isMilestone),
        _ => Period(place, period),
    };

    /// <summary>The time at which work on a calendar starts. A day means its first period of work.</summary>
    public int? On(Place place, int? period, string date, bool isMilestone, Calendar calendar)
    {
        if (Date(place, period, date) is not { } moment || !IsInCalendar(place, new(moment.Day)))
        {
            return Period(place, period);
        }

        var start = timeline.StartOf(moment, isMilestone);
        var first = isMilestone ? timeline.StartOf(moment) : calendar.StartOf(calendar.Worked(start));
        if (moment.Minute is null ? first >= timeline.EndOf(moment) : first != start)
        {
            var trouble = moment.Minute is null ? "is not a working day" : "is not a working time";
            var next = timeline.First(first, first + 1L) is { } working ? $" The next is {working}." : "";
            faults.Add(DatePlace(place), $"{date}, a {moment.Day.DayOfWeek}, {trouble}.{next}");
        }

        return isMilestone ? start : Math.Min(first, Project.MaxPeriod);
    }

    /// <summary>The date that stands in for the period at <paramref name="place"/>, if there is a usable one.</summary>
    public Moment? Date(Place place, int? period, string date)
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

        var moment = (timeline.HasHours ? Moment.Parse(date) : null) ??
            (faults.Day(DatePlace(place), date) is { } day ? new Moment(day) : null);
        return timeline.HasDates ? moment : null;
    }

    public static Place DatePlace(Place place) => place[place.Field switch
    {
        "status_period" => "status_date",
        "due.period" => "due.date",
        var field => field + "_date",
    }];

    private int? Period(Place place, int? period) => period is { } value ? faults.Period(place, value) : null;

    private bool IsInCalendar(Place place, Moment moment)
    {
        if (timeline.EndOf(moment) > 0)
        {
            return true;
        }

        faults.Add(
            DatePlace(place),
            $"{moment} is before the calendar's first working day. Check the date, or start the calendar earlier.");
        return false;
    }
}
