using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Reads resources with their limits, and their assignments.</summary>
internal sealed class MspdiResources
{
    private readonly Dictionary<string, ToolResource> resources = [];
    private readonly Dictionary<ToolResource, string> calendarUids = [];
    private readonly Dictionary<string, List<ToolAssignment>> byTask = [];
    private readonly HashSet<string> uneven = [];
    private readonly MspdiCalendars calendars;

    public MspdiResources(ToolPlan plan, List<XmlRecord> records, MspdiCalendars calendars, Remarks remarks)
    {
        (this.calendars, Mixer) = (calendars, new CalendarMixer(remarks));
        foreach (var record in records.Where(IsWorkOrMaterial))
        {
            var name = record["Name"] == "" ? $"Resource {record["UID"]}" : record["Name"];
            var resource = new ToolResource(name, name, record.Line) { IsMaterial = record["Type"] == "0" };
            if (!resources.TryAdd(record["UID"], resource))
                continue;
            plan.Resources.Add(resource);
            calendarUids[resource] = record["CalendarUID"];
            if (!resource.IsMaterial)
                ReadLimits(record, resource);
        }
    }

    public CalendarMixer Mixer { get; }

    public void Add(XmlRecord record)
    {
        var (task, resource) = (record["TaskUID"], resources.GetValueOrDefault(record["ResourceUID"]));
        var units = record.Number("Units") ?? 1;
        if (!byTask.TryGetValue(task, out var assignments))
            byTask[task] = assignments = [];
        assignments.Add(new ToolAssignment(
            record["UID"], resource, resource?.IsMaterial is true ? Math.Ceiling(units) : units, record.Money("Cost")));
        if (record.Whole("WorkContour") > 0 || record.Number("Delay") > 0 || record.Number("LevelingDelay") > 0)
            uneven.Add(task);
    }

    public List<ToolAssignment> Of(ToolTask task) => byTask.GetValueOrDefault(task.Key) ?? [];

    /// <summary>
    /// Whether a task's work is split, shaped or delayed, so that it may span more than its duration.
    /// </summary>
    public bool IsUneven(ToolTask task) => uneven.Contains(task.Key);

    /// <summary>The calendars of the people and machines that a task has.</summary>
    public List<WorkCalendar> CalendarsOf(ToolTask task, WorkCalendar usual) =>
    [
        .. Of(task).Where(assignment => assignment.Resource is { IsMaterial: false })
            .Select(assignment => calendars.Find(calendarUids[assignment.Resource!]) ?? usual).Distinct(),
    ];

    private static bool IsWorkOrMaterial(XmlRecord record) =>
        record["UID"] != "0" && !record.Is("IsNull") && !record.Is("IsCostResource") && record["Type"] != "2";

    // Outside its periods of availability, there is none of it.
    private static void ReadLimits(XmlRecord record, ToolResource resource)
    {
        var periods = record.All("AvailabilityPeriods", "AvailabilityPeriod")
            .OrderBy(period => period.Date("AvailableFrom")).ToList();
        resource.Limits.Add((DateTime.MinValue, periods.Count > 0 ? 0 : record.Number("MaxUnits") ?? 1));
        foreach (var period in periods)
        {
            resource.Limits.Add(
                (period.Date("AvailableFrom")?.Date ?? DateTime.MinValue, period.Number("AvailableUnits") ?? 1));
            // The last days of 2049 and 2149 are how versions say "for ever". 23:59:59 is read as the midnight after.
            var until = period.Date("AvailableTo")?.AddMinutes(period["AvailableTo"].Contains("T23") ? -1 : 0);
            if (until is { } last and not { Year: 2049 or 2149, Month: 12 })
                resource.Limits.Add((last.Date.AddDays(1), 0));
        }
    }
}
