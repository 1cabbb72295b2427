using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Reads resources with their limits, and their assignments.</summary>
internal sealed class MspdiResourceReader
{
    private readonly Dictionary<string, ToolResource> resources = [];
    private readonly Dictionary<string, List<ToolAssignment>> byTask = [];
    private readonly HashSet<string> uneven = [];

    public MspdiResourceReader(ToolPlan plan, List<XmlRecord> records, MspdiCalendarReader calendars)
    {
        foreach (var record in records.Where(IsWorkOrMaterial))
        {
            var (uid, calendar) = (record["UID"], record["CalendarUID"]);
            var resource = new ToolResource(uid, record["Name"] == "" ? $"Resource {uid}" : record["Name"])
            {
                Location = record.Location,
                IsMaterial = record["Type"] == MspdiNumbers.Material,
                Price = MspdiFields.Number(record["StandardRate"]),
                Calendar = () => calendars.Find(calendar),
            };
            if (!resources.TryAdd(resource.Key, resource))
                continue;
            plan.Resources.Add(resource);
            if (!resource.IsMaterial)
                ReadLimits(record, resource);
        }
    }

    public void Add(XmlRecord record)
    {
        var (task, resource) = (record["TaskUID"], resources.GetValueOrDefault(record["ResourceUID"]));
        var units = record.Number("Units") ?? 1;
        if (!byTask.TryGetValue(task, out var assignments))
            byTask[task] = assignments = [];
        var done = new Effort(Hours("ActualWork") ?? 0, record.Money("ActualCost"));
        assignments.Add(new(record["UID"], resource, resource?.IsMaterial is true ? Math.Ceiling(units) : units)
        {
            Done = done,
            Left = new(Hours("RemainingWork") ?? Hours("Work") - done.Work ?? 0, record.Money("Cost") - done.Cost),
            Rate = units,
            Finish = ClockText.Parse(record["Finish"]),
        });
        if (record.Whole("WorkContour") > 0 || record.Number("Delay") > 0 || record.Number("LevelingDelay") > 0)
            uneven.Add(task);

        double? Hours(string field) => MspdiXml.Minutes(record[field]) / 60;
    }

    public List<ToolAssignment> Of(ToolTask task) => byTask.GetValueOrDefault(task.Key) ?? [];

    /// <summary>
    /// Whether a task's work is split, shaped or delayed, so that it may span more than its duration.
    /// </summary>
    public bool IsUneven(ToolTask task) => uneven.Contains(task.Key);

    private static bool IsWorkOrMaterial(XmlRecord record) =>
        record["UID"] != "0" && !record.Is("IsNull") && !record.Is("IsCostResource")
        && record["Type"] != MspdiNumbers.Cost;

    // A resource that has periods of availability has no units outside them.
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
