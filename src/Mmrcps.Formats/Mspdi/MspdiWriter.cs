using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Writes new XML for MS Project. Each task has a fixed duration, so that its resources do not change that.
/// </summary>
internal sealed class MspdiWriter
{
    private const int Days = 7;
    private const int ElapsedDays = 8;

    private static readonly XNamespace Names = MspdiXml.Namespace;

    private readonly PlanRevision revision;
    private readonly ToolPlan plan;
    private readonly List<WorkCalendar> calendars;
    private readonly Dictionary<ToolTask, int> uids;

    public MspdiWriter(PlanRevision revision)
    {
        (this.revision, plan) = (revision, revision.Plan);
        calendars = [.. plan.Tasks.Select(task => task.Calendar).Prepend(plan.Calendar).Distinct()];
        // An id that can be a UID stays one, so that the file reads back with the same ids.
        var taken = plan.Tasks.Select(NumberOf).ToHashSet();
        var next = 0;
        uids = plan.Tasks.ToDictionary(task => task, task => NumberOf(task) ?? NextFree());

        int NextFree()
        {
            while (!taken.Add(++next))
            {
            }

            return next;
        }
    }

    public void Write(Stream stream)
    {
        using var output = MspdiRevision.Writer(stream, indents: true);
        output.WriteStartDocument(standalone: true);
        output.WriteStartElement("Project", MspdiXml.Namespace);
        var day = plan.Calendar.Week.MaxBy(Shift.Length)!;
        var settings = Record(
            "Project", ("SaveVersion", 14), ("Name", plan.Name), ("Title", plan.Name), ("ScheduleFromStart", true),
            ("StartDate", plan.Start), ("FinishDate", revision.Finish), ("CalendarUID", 1),
            ("DefaultStartTime", Time(day[0].From)), ("DefaultFinishTime", Time(day[^1].Until)),
            ("MinutesPerDay", plan.Calendar.DayMinutes), ("MinutesPerWeek", plan.Calendar.Week.Sum(Shift.Length)),
            ("DaysPerMonth", 20), ("DurationFormat", Days), ("HonorConstraints", false), ("StatusDate", plan.Status),
            ("NewTasksAreManual", false));
        settings.Elements().ToList().ForEach(setting => setting.WriteTo(output));
        Section(
            output,
            "ExtendedAttributes",
            [Record("ExtendedAttribute", ("FieldID", IdField), ("FieldName", "Text1"), ("Alias", "Activity ID"))]);
        Section(output, "Calendars", calendars.Select(Calendar));
        Section(output, "Tasks", plan.Tasks.Select(Task));
        Section(output, "Resources", plan.Resources.Select(Resource));
        Section(
            output,
            "Assignments",
            plan.Tasks.SelectMany(task => task.Assignments, (task, one) => (task, one)).Select(Assignment));
        output.WriteEndElement();
    }

    /// <summary>The number of the first spare field of text, which keeps each activity's id.</summary>
    private static int IdField => 188_743_731;

    private static int? NumberOf(ToolTask task) =>
        int.TryParse(task.Id, CultureInfo.InvariantCulture, out var uid) && uid is > 0 and < 1_000_000_000
            && $"{uid}" == task.Id ? uid : null;

    private static string Time(int minutes) => $"{Shift.Text(minutes % Shift.MinutesInDay)}:00";

    private static void Section(XmlWriter output, string name, IEnumerable<XElement> records)
    {
        output.WriteStartElement(name, MspdiXml.Namespace);
        foreach (var record in records)
            record.WriteTo(output);
        output.WriteEndElement();
    }

    private static XElement Record(string name, params (string Field, object? Value)[] fields) => new(
        Names + name,
        fields.Where(field => field.Value is not null).Select(field => field.Value switch
        {
            XElement record => record,
            IEnumerable<XElement> records => records.Any() ? new XElement(Names + field.Field, records) : null,
            // XML 1.0 has no way to write most control characters.
            string text => new XElement(
                Names + field.Field,
                string.Concat(text.Select(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? c : ' '))),
            var value => new XElement(Names + field.Field, MspdiFields.Text(value)),
        }));

    private static IEnumerable<XElement> Times(Shift[] shifts) =>
        shifts.Select(shift => Record("WorkingTime", ("FromTime", Time(shift.From)), ("ToTime", Time(shift.Until))));

    private static XElement Calendar(WorkCalendar calendar, int index) => Record(
        "Calendar", ("UID", index + 1), ("Name", calendar.Name), ("IsBaseCalendar", true), ("BaseCalendarUID", -1),
        ("WeekDays", calendar.Week.Select((shifts, day) =>
            Record(
                "WeekDay", ("DayType", day + 1), ("DayWorking", shifts.Length > 0), ("WorkingTimes", Times(shifts))))),
        ("Exceptions", calendar.Exceptions.OrderBy(day => day.Key).Select(day => Record(
            "Exception", ("EnteredByOccurrences", false),
            ("TimePeriod", Record(
                "TimePeriod", ("FromDate", day.Key.ToDateTime(default)), ("ToDate", day.Key.ToDateTime(new(23, 59))))),
            ("Occurrences", 1), ("Type", 1), ("DayWorking", day.Value.Length > 0),
            ("WorkingTimes", Times(day.Value))))));

    private static XElement Resource(ToolResource resource) => Record(
        "Resource", ("UID", resource.Line), ("ID", resource.Line), ("Name", resource.Name),
        ("Type", resource.IsMaterial ? 0 : 1),
        ("MaxUnits", resource.Limits is [var (_, units), ..] ? units : null), ("StandardRate", resource.Rate),
        ("StandardRateFormat", resource.IsMaterial ? 8 : 2),
        ("AvailabilityPeriods", resource.Limits.Count < 2 ? null : resource.Limits.Select((limit, i) => Record(
            "AvailabilityPeriod", ("AvailableFrom", i == 0 ? new DateTime(1984, 1, 1) : limit.From.Date),
            ("AvailableTo", (i + 1 < resource.Limits.Count
                ? resource.Limits[i + 1].From.Date
                : new DateTime(2050, 1, 1)).AddMinutes(-1)),
            ("AvailableUnits", limit.Units)))));

    private XElement Task(ToolTask task, int index)
    {
        var (dates, hasOwn) = (revision.Tasks[task], task.Calendar != plan.Calendar);
        // The tool has no deadline for a whole project, so it goes on the work that ends it.
        var deadline = task.IsActivity && dates.Finish == revision.Finish
            ? ToolTask.Earlier(task.LatestFinish, plan.MustFinish)
            : task.LatestFinish;
        var record = Record(
            "Task", ("UID", uids[task]), ("ID", index + 1), ("Name", task.Name), ("Active", true), ("Manual", false),
            ("Type", 1),
            ("OutlineLevel", task.Ancestors.Count() + 1), ("DurationFormat", Days), ("EffortDriven", false),
            ("Milestone", task.IsActivity && dates.Duration == 0), ("Summary", !task.IsActivity),
            ("FixedCost", 100 * task.Expenses), ("Cost", task.IsActivity ? 100 * task.Cost : null),
            ("ConstraintType", task.EarliestStart is not null ? 4 : task.EarliestFinish is not null ? 6 : 0),
            ("CalendarUID", hasOwn ? calendars.IndexOf(task.Calendar) + 1 : -1),
            ("ConstraintDate", task.EarliestStart ?? task.EarliestFinish), ("Deadline", deadline),
            ("IgnoreResourceCalendar", hasOwn));
        MspdiRevision.Revise(record, dates);
        record.Add(task.Links.Select(link => Record(
            "PredecessorLink", ("PredecessorUID", uids[link.Predecessor]),
            ("Type", Array.IndexOf(MspdiTasks.LinkTypes, link.Type)),
            ("CrossProject", false), ("LinkLag", 10L * link.Lag),
            ("LagFormat", link.Lag != 0 && link.Calendar == plan.Elapsed ? ElapsedDays : Days))));
        record.Add(Record("ExtendedAttribute", ("FieldID", IdField), ("Value", task.Id)));
        return record;
    }

    private XElement Assignment((ToolTask Task, ToolAssignment Own) pair, int index)
    {
        var (dates, (_, resource, units, cost)) = (revision.Tasks[pair.Task], pair.Own);
        // The amount of a material is written as hours of work.
        var work = units * (resource!.IsMaterial ? 60 : dates.Duration);
        var left = dates.HasFinished ? 0
            : dates.HasBegun && dates.Duration > 0 ? work * dates.Remaining / dates.Duration
            : work;
        return Record(
            "Assignment", ("UID", index + 1), ("TaskUID", uids[pair.Task]), ("ResourceUID", resource.Line),
            ("ActualFinish", dates.HasFinished ? dates.Finish : null),
            ("ActualStart", dates.HasBegun ? dates.Start : null),
            ("ActualWork", MspdiXml.Length(Math.Max(0, work - left))), ("Cost", 100 * cost), ("Finish", dates.Finish),
            ("RemainingWork", MspdiXml.Length(left)), ("Start", dates.Start), ("Units", units),
            ("Work", MspdiXml.Length(Math.Max(work, left))));
    }
}
