using System.Xml.Linq;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Makes the records of the calendars that a revision needs and the file lacks.</summary>
internal sealed class MspdiCalendarWriter
{
    private const int LongestName = 51;
    private const int MostShifts = 5;

    private readonly Dictionary<WorkCalendar, string> uids = [];
    private readonly WriteNotes notes;
    private readonly XNamespace xml;

    public MspdiCalendarWriter(MspdiContents contents, PlanRevision revision, ToolNames names, XNamespace xml)
    {
        (notes, this.xml) = (revision.Notes, xml);
        var needed = revision.Plan.Tasks.Where(task => task.IsActivity && task.Edits.HasFlag(TaskEdits.Calendar))
            .Select(task => task.Calendar).Prepend(revision.Plan.Calendar);
        foreach (var calendar in needed.Distinct().Where(calendar => calendar.Key is null))
        {
            uids[calendar] = contents.TakeNext("Calendar");
            var name = names.Code(calendar.Name, LongestName, contents.CalendarNames);
            Added.Add(Record(calendar, uids[calendar], name));
        }
    }

    public List<XElement> Added { get; } = [];

    public static string Time(int minutes) => $"{Shift.Text(minutes % Shift.MinutesInDay)}:00";

    public string UidOf(WorkCalendar calendar) => calendar.Key ?? uids[calendar];

    private XElement Record(WorkCalendar calendar, string uid, string name) => xml.Record(
        "Calendar", ("UID", uid), ("Name", name), ("IsBaseCalendar", true), ("BaseCalendarUID", -1),
        ("WeekDays", calendar.Week.Select((shifts, day) => xml.Record(
            "WeekDay", ("DayType", day + 1), ("DayWorking", shifts.Length > 0),
            ("WorkingTimes", Times(shifts, name))))),
        ("Exceptions", calendar.Exceptions.OrderBy(day => day.Key).Select(day => xml.Record(
            "Exception", ("EnteredByOccurrences", false),
            ("TimePeriod", xml.Record(
                "TimePeriod", ("FromDate", day.Key.ToDateTime(default)), ("ToDate", day.Key.ToDateTime(new(23, 59))))),
            ("Occurrences", 1), ("Type", 1), ("DayWorking", day.Value.Length > 0),
            ("WorkingTimes", Times(day.Value, name))))));

    // A day with too many stretches keeps its start, its end and its length, and loses its shortest breaks.
    private IEnumerable<XElement> Times(Shift[] day, string calendar)
    {
        List<Shift> shifts = [.. day];
        while (shifts.Count > MostShifts)
        {
            var i = Enumerable.Range(1, shifts.Count - 2).MinBy(i => shifts[i].From - shifts[i - 1].Until);
            shifts[i - 1] = shifts[i - 1] with { Until = shifts[i - 1].Until + shifts[i].Until - shifts[i].From };
            shifts.RemoveAt(i);
            notes.Add(
                "MS Project has room for five stretches of work a day, so these calendars have some joined", calendar);
        }

        return shifts.Select(
            shift => xml.Record("WorkingTime", ("FromTime", Time(shift.From)), ("ToTime", Time(shift.Until))));
    }
}
