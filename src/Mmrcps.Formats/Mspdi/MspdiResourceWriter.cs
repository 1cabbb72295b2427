using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;
using static Mmrcps.Formats.Mspdi.MspdiFields;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Writes the records of resources and of their assignments.</summary>
internal sealed class MspdiResourceWriter
{
    private const int LongestName = 255;

    // The formats of a rate.
    private const int PerHour = 2;
    private const int PerUnit = 8;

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
            "Resource", ("UID", resource.Key), ("ID", ++contents.ResourceRows),
            ("Type", resource.IsMaterial ? MspdiNumbers.Material : MspdiNumbers.Work), ("StandardRate", resource.Price),
            ("StandardRateFormat", resource.IsMaterial ? PerUnit : PerHour)));
        foreach (var record in records.Concat(added))
        {
            if (resources.TryGetValue(record.Get("UID"), out var resource))
                Revise(record, resource);
            yield return record;
        }
    }

    public IEnumerable<XElement> Assignments(IEnumerable<XElement> records)
    {
        var changed = revision.Activities.Where(revised => revised.IsChanged).ToDictionary(revised => revised.Task.Key);
        var removed = revision.Removed.Select(task => task.Key).ToHashSet();
        foreach (var record in records.Where(record => !removed.Contains(record.Get("TaskUID"))))
        {
            var key = record.Get("UID");
            if (!changed.TryGetValue(record.Get("TaskUID"), out var revised))
                yield return record;
            else if (revised.Assignments.Find(one => one.Key == key) is { } now
                && !(Number(record.Get("ResourceUID")) == Nobody && now.Cost == 0 && revised.Assignments.Exists(IsNew)))
                yield return Revise(record, revised, now, revised.Task.Assignments.Find(one => one.Key == key));
        }

        foreach (var revised in changed.Values)
        {
            var (done, left) = (new Effort(revised.Worked / 60.0, 0), new Effort(revised.Remaining / 60.0, 0));
            ToolAssignment[] placeholder = revised is { HasNewProgress: true, HasBegun: true, Assignments: [] }
                ? [new(null, null, 1) { Rate = 1, Done = done, Left = left }]
                : [];
            foreach (var one in revised.Assignments.Where(IsNew).Concat(placeholder))
            {
                var record = xml.Record(
                    "Assignment", ("UID", contents.TakeNext("Assignment")), ("TaskUID", revised.Task.Key),
                    ("ResourceUID", one.Resource?.Key ?? $"{Nobody}"));
                yield return Revise(record, revised, one, before: null);
            }
        }

        static bool IsNew(ToolAssignment one) => one.Key is null;
    }

    // MS Project works a task's duration out from its assignments, so they must agree with it.
    private static XElement Revise(XElement record, TaskRevision revised, ToolAssignment now, ToolAssignment? before)
    {
        if (now != before)
        {
            var hasWork = before is null || now.Work + before.Work > 0;
            MspdiTotals.Set(record.Set("Units", now.Rate), now.Done, now.Left, setsWork: hasWork);
        }

        if (revised.HasNewProgress || before is null)
            SetActuals(record, revised, now, before);
        if (!(revised.IsRescheduled || now != before))
            return record;
        // The old remaining work by day would pull the task back to its old dates.
        record.Timephased(MspdiNumbers.RemainingWorkByDay).Remove();
        if (ClockText.Parse(record.Get("ActualFinish")) is { } end)
            return record.Set("Finish", end).Update(end, "Stop", "Resume");
        var (resume, finish) = revised.SpanOf(now);
        record.Set("Finish", finish);
        if (revised.HasBegun)
            return record.Set("Resume", resume);
        record.Set("Start", resume).Update(resume, "Stop", "Resume");
        if (Number(record.Get("WorkContour")) + Number(record.Get("Delay")) + Number(record.Get("LevelingDelay")) > 0)
        {
            // The work is now even over the whole of its time.
            record.Update(0, "WorkContour", "Delay", "LevelingDelay");
            if ((now.Stint?.Minutes ?? revised.Duration) is > 0 and var minutes
                && now is { Work: > 0, Resource.IsMaterial: false })
                record.Set("Units", 60 * now.Work / minutes);
        }

        return record;
    }

    private static void SetActuals(XElement record, TaskRevision revised, ToolAssignment now, ToolAssignment? before)
    {
        var (start, finish) = revised.ActualsOf(
            ClockText.Parse(record.Get("ActualStart")), ClockText.Parse(record.Get("ActualFinish")));
        record.Set("ActualStart", start).Set("ActualFinish", finish);
        if (start is not null)
            record.Set("Start", start);
        if (finish is not null)
            record.Set("PercentWorkComplete", 100);
        else if (start is not null && now.Done != before?.Done)
            record.Set("Stop", revised.Stop);

        // The actual work by day stays if the new work only comes after it.
        var days = record.Timephased(MspdiNumbers.ActualWorkByDay).ToList();
        var more = now.Done.Work - (before?.Done.Work ?? 0);
        if (days is not [.., var last] || (Math.Abs(more) < 1e-6 && !revised.HasNewStart))
            return;
        if (revised.HasNewStart || more < 0
            || ClockText.Parse(last.Get("Finish")) is not { } from || from >= revised.Stop)
            days.Remove();
        else
            last.AddAfterSelf(record.Name.Namespace.Record(
                "TimephasedData", ("Type", MspdiNumbers.ActualWorkByDay), ("UID", record.Get("UID")),
                ("Start", Moments.Later(from, Moments.Earlier(revised.Task.Resume, revised.Stop))),
                ("Finish", revised.Stop), ("Unit", 2), ("Value", MspdiXml.Length(60 * more))));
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
