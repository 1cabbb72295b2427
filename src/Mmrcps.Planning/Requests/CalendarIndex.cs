using Google.Protobuf.Collections;
using Mmrcps.Engine;
using Mmrcps.Planning.Dates;

namespace Mmrcps.Planning.Requests;

/// <summary>A project's calendars by id, and the timeline that follows from them.</summary>
internal sealed class CalendarIndex
{
    private static readonly Timeline NoDates = new();

    private readonly FaultList faults;
    private readonly IdIndex ids;
    private readonly List<Lazy<Calendar>> calendars = [];
    private readonly Dictionary<(Calendar, Calendar), Calendar> common = [];
    private readonly Dictionary<(Calendar, Calendar), bool> within = [];
    private readonly Dictionary<Calendar, Calendar> withEnds = [];
    private long stretchesLeft = Limits.CalendarStretches;

    public CalendarIndex(V1.Project source, FaultList faults)
    {
        (this.faults, ids, Timeline) = (faults, new("calendar", source.Calendars.Count, faults), NoDates);
        if (source.Calendar is { } own)
        {
            Timeline = Read(own, source.Calendars);
        }
        else if (source.Calendars.Count > 0)
        {
            faults.Add(new("project.calendars"),
                "Further calendars need the project to have its own. Add one with a start date.");
        }
    }

    public Timeline Timeline { get; }

    /// <summary>Whether days off are periods too.</summary>
    public bool CountsDaysOff { get; private set; }

    /// <summary>The longest that a duration or a lag may be.</summary>
    public int LongestWork => CountsDaysOff ? Limits.WorkOnACalendar : Project.MaxPeriod;

    public Calendar Find(Place place, string id, Calendar unset) =>
        id.Length > 0 && ids.Find(place, id) is { } position ? calendars[position].Value : unset;

    /// <summary>The periods that both calendars work. If a usual week has none, the mode gets a fault.</summary>
    public Calendar InCommon(Place mode, Calendar one, Calendar other)
    {
        if (one == other || other.IsAlways || stretchesLeft < 0)
        {
            return one;
        }

        if (!common.TryGetValue((one, other), out var both))
        {
            both = common[(one, other)] = one.And(other);
            if ((stretchesLeft -= Expansion.Of(one) + Expansion.Of(other)) < 0)
            {
                faults.Add(
                    mode, "The modes combine too many calendars. Use fewer, or remove some of their exceptions.");
            }
        }

        if (both.Density == 0)
        {
            faults.Add(mode,
                "Its activity's calendar and those of its resources have no working time in common in a usual week.");
            return one;
        }

        return both;
    }

    /// <inheritdoc cref="Calendar.IsWithin"/>
    public bool IsWithin(Calendar one, Calendar other) =>
        within.TryGetValue((one, other), out var known) ? known : within[(one, other)] = one.IsWithin(other);

    /// <summary>The periods that a calendar works, and the period straight after each stretch of work.</summary>
    public Calendar WithEndsOfWork(Calendar calendar) => withEnds.TryGetValue(calendar, out var known)
        ? known
        : withEnds[calendar] = calendar.Or(calendar.Mirrored(0).Mirrored(1));

    private Timeline Read(V1.Calendar own, RepeatedField<V1.Calendar> others)
    {
        var minutes = ReadPeriodMinutes(own.PeriodMinutes);
        var start = faults.Day(new("project.calendar.start_date"), own.StartDate);
        var reader = new WeekReader(start ?? DateOnly.MaxValue, minutes, faults);
        var week = reader.Read(own, "project.calendar");
        var (work, alike) = (week.ToCalendar(), new Dictionary<string, Lazy<Calendar>>());
        CountsDaysOff = minutes > 0 || others.Count > 0;
        calendars.Add(new(CountsDaysOff ? work : Calendar.Always));
        if (own.Id.Length > 0)
        {
            ids.Add(new("project.calendar.id"), own.Id, 0);
        }

        foreach (var (i, other) in others.Index())
        {
            faults.Cancellation.ThrowIfCancellationRequested();
            ids.Add(new("project.calendars[{0}].id", i), other.Id, calendars.Count);
            if (other.PeriodMinutes != 0 && other.PeriodMinutes != own.PeriodMinutes)
            {
                faults.Add(new("project.calendars[{0}].period_minutes", i),
                    "The project's own calendar sets this for all of them.");
            }

            // Plans often hold many copies of one calendar, and the methods are quicker with fewer.
            var theirs = reader.Read(other, $"project.calendars[{i}]");
            if (alike.Count == 0)
            {
                alike[week.Key] = calendars[0];
            }

            var key = theirs.Key;
            alike.TryAdd(key, new(theirs.ToCalendar));
            calendars.Add(alike[key]);
        }

        var dayMinutes = faults.Whole(new("project.calendar.day_minutes"), own.DayMinutes, 0, Moment.MinutesADay);
        return start is null ? NoDates : new()
        {
            FirstDay = start,
            TicksADay = week.TicksADay,
            Periods = CountsDaysOff ? Calendar.Always : work,
            Work = calendars[0].Value,
            WorkADay = week.TicksADay > 1 && dayMinutes > 0 ? (double)dayMinutes / minutes : week.LongestDay,
        };
    }

    private int ReadPeriodMinutes(int minutes)
    {
        if (minutes == 0 || (minutes > 0 && Moment.MinutesADay % minutes == 0))
        {
            return minutes;
        }

        faults.Add(new("project.calendar.period_minutes"),
            $"Must divide a day's 1,440 minutes, as 1, 15 and 60 do, but is {minutes:N0}.");
        return 1;
    }
}
