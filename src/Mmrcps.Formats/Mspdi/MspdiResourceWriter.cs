using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using static Mmrcps.Formats.Mspdi.MspdiFields;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Writes the records of resources and of their assignments.</summary>
internal sealed class MspdiResourceWriter
{
    private const int LongestName = 255;

    // MS Project keeps the progress of a task that has no resource in an assignment to this one.
    private const int Nobody = -65535;

    private readonly MspdiContents contents;
    private readonly PlanRevision revision;
    private readonly ToolNames names;
    private readonly MspdiTotals totals;
    private readonly XNamespace xml;

    public MspdiResourceWriter(
        MspdiContents contents, PlanRevision revision, ToolNames names, MspdiTotals totals, XNamespace xml)
    {
        (this.contents, this.revision, this.names, this.totals, this.xml) = (contents, revision, names, totals, xml);
        foreach (var resource in revision.Plan.Resources.Where(resource => resource.IsAdded))
            resource.Key = contents.TakeNext("Resource");
    }

    public IEnumerable<XElement> Resources(IEnumerable<XElement> records)
    {
        var resources = revision.Plan.Resources.ToDictionary(resource => resource.Key);
        var added = resources.Values.Where(resource => resource.IsAdded).Select(resource => xml.Record(
            "Resource", ("UID", resource.Key), ("ID", ++contents.ResourceRows), ("Type", resource.IsMaterial ? 0 : 1),
            ("StandardRate", resource.Price), ("StandardRateFormat", resource.IsMaterial ? 8 : 2)));
        foreach (var record in records.Concat(added))
        {
            if (resources.TryGetValue(record.Get("UID"), out var resource))
                Revise(record, resource);
            yield return record;
        }
    }

    public IEnumerable<XElement> Assignments(IEnumerable<XElement> records)
    {
        var changed = revision.Tasks.Values.Where(task => task is { Task.IsActivity: true, IsChanged: true })
            .ToDictionary(task => task.Task.Key);
        var removed = revision.Removed.Select(task => task.Key).ToHashSet();
        foreach (var record in records.Where(record => !removed.Contains(record.Get("TaskUID"))))
        {
            var key = record.Get("UID");
            if (!changed.TryGetValue(record.Get("TaskUID"), out var task))
                yield return record;
            else if (task.Assignments.Find(one => one.Key == key) is { } now
                && !(Number(record.Get("ResourceUID")) == Nobody && now.Cost == 0 && task.Assignments.Exists(IsNew)))
                yield return Revise(record, task, now, task.Task.Assignments.Find(one => one.Key == key));
        }

        foreach (var task in changed.Values)
        {
            var (done, left) = (new Effort(task.Worked / 60.0, 0), new Effort(task.Remaining / 60.0, 0));
            ToolAssignment[] placeholder = task is { HasNewProgress: true, HasBegun: true, Assignments: [] }
                ? [new(null, null, 1) { Rate = 1, Done = done, Left = left }]
                : [];
            foreach (var one in task.Assignments.Where(IsNew).Concat(placeholder))
            {
                var record = xml.Record(
                    "Assignment", ("UID", contents.TakeNext("Assignment")), ("TaskUID", task.Task.Key),
                    ("ResourceUID", one.Resource?.Key ?? $"{Nobody}"));
                yield return Revise(record, task, one, before: null);
            }
        }

        static bool IsNew(ToolAssignment one) => one.Key is null;
    }

    // MS Project works a task's duration out from its assignments, so they must tell the same story.
    private static XElement Revise(XElement record, TaskRevision task, ToolAssignment now, ToolAssignment? before)
    {
        if (now != before)
        {
            var isKept = before is null || now.Work + before.Work > 0;
            MspdiTotals.Set(record.Set("Units", now.Rate), now.Done, now.Left, setsWork: isKept);
        }

        if (task.HasNewProgress || before is null)
            SetActuals(record, task, now, before);
        if (!(task.IsRescheduled || now != before))
            return record;
        // Type 1 is the remaining work by day, which would pull the task back. Baselines stay.
        record.All("TimephasedData").Where(data => data.Get("Type") == "1").Remove();
        if (ClockText.Parse(record.Get("ActualFinish")) is { } end)
            return record.Set("Finish", end).Update(end, "Stop", "Resume");
        var (resume, finish) = task.SpanOf(now);
        record.Set("Finish", finish);
        if (task.HasBegun)
            return record.Set("Resume", resume);
        record.Set("Start", resume).Update(resume, "Stop", "Resume");
        if (Number(record.Get("WorkContour")) + Number(record.Get("Delay")) + Number(record.Get("LevelingDelay")) > 0)
        {
            // The work is now even over the whole of its time.
            record.Update(0, "WorkContour", "Delay", "LevelingDelay");
            if ((now.Stint?.Minutes ?? task.Duration) is > 0 and var minutes
                && now is { Work: > 0, Resource.IsMaterial: false })
                record.Set("Units", 60 * now.Work / minutes);
        }

        return record;
    }

    private static void SetActuals(XElement record, TaskRevision task, ToolAssignment now, ToolAssignment? before)
    {
        var (start, finish) = task.ActualsOf(
            ClockText.Parse(record.Get("ActualStart")), ClockText.Parse(record.Get("ActualFinish")));
        record.Set("ActualStart", start).Set("ActualFinish", finish);
        if (start is not null)
            record.Set("Start", start);
        if (finish is not null)
            record.Set("PercentWorkComplete", 100);
        else if (start is not null && now.Done != before?.Done)
            record.Set("Stop", task.Stop);

        // Type 2 is the actual work by day. It stays if the new work only comes after it.
        var days = record.All("TimephasedData").Where(data => data.Get("Type") == "2").ToList();
        var more = now.Done.Work - (before?.Done.Work ?? 0);
        if (days is not [.., var last] || (Math.Abs(more) < 1e-6 && !task.HasNewStart))
            return;
        if (task.HasNewStart || more < 0 || ClockText.Parse(last.Get("Finish")) is not { } from || from >= task.Stop)
            days.Remove();
        else
            last.AddAfterSelf(record.Name.Namespace.Record(
                "TimephasedData", ("Type", 2), ("UID", record.Get("UID")),
                ("Start", ToolTask.Later(from, ToolTask.Earlier(task.Task.Resume, task.Stop))),
                ("Finish", task.Stop), ("Unit", 2), ("Value", MspdiXml.Length(60 * more))));
    }

    // MS Project sets resources apart with commas, and puts their units in square brackets.
    private static string Allowed(string name) => name.Replace(",", "").Replace('[', '(').Replace(']', ')');

    private void Revise(XElement record, ToolResource resource)
    {
        if (resource.IsAdded || resource.HasNewName)
        {
            contents.ResourceNames.Remove(record.Get("Name"));
            record.Set("Name", names.Code(resource.Name, LongestName, contents.ResourceNames, Allowed));
        }

        var byDay = resource.Limits.GroupBy(limit => limit.From.Date, (day, same) => (day, same.Last().Units));
        if (resource.HasNewLimits)
            SetLimits(record, [.. byDay]);
        totals.Revise(record, resource, resource.IsAdded);
    }

    // The first and the last days of MS Project's calendar stand for "always".
    private void SetLimits(XElement record, List<(DateTime From, double Units)> limits)
    {
        record.Set("MaxUnits", limits[0].Units).Set("AvailableFrom", null).Set("AvailableTo", null)
            .Set("AvailabilityPeriods", null);
        if (limits.Count == 1)
            return;
        var never = new DateTime(limits[^1].From.Year < 2050 ? 2050 : 2150, 1, 1);
        record.Insert(new XElement(xml + "AvailabilityPeriods", limits.Select((limit, i) => xml.Record(
            "AvailabilityPeriod", ("AvailableFrom", i == 0 ? new DateTime(1984, 1, 1) : limit.From),
            ("AvailableTo", (i + 1 < limits.Count ? limits[i + 1].From : never).AddMinutes(-1)),
            ("AvailableUnits", limit.Units)))));
    }
}
