using System.Xml.Linq;

namespace Mmrcps.Testing.Plans;

/// <summary>What MS Project refuses in a file, or shows wrongly.</summary>
internal static class MspdiRules
{
    // Some of each record's fields, in the order of Microsoft's schema.
    private static readonly Dictionary<string, string> Orders = new()
    {
        ["Project"] = "SaveVersion Name Title StartDate FinishDate CurrencyCode CalendarUID MinutesPerDay StatusDate "
            + "OutlineCodes ExtendedAttributes Calendars Tasks Resources Assignments",
        ["Task"] =
            "UID ID Name WBS OutlineNumber OutlineLevel Start Finish Duration Work Stop Resume Milestone Summary "
            + "FixedCost PercentComplete Cost ActualStart ActualFinish ActualDuration ActualWork RemainingDuration "
            + "RemainingWork ConstraintType CalendarUID ConstraintDate Deadline IgnoreResourceCalendar PredecessorLink "
            + "ExtendedAttribute OutlineCode TimephasedData",
        ["Resource"] = "UID ID Name Type MaxUnits Work StandardRate Cost CalendarUID AvailabilityPeriods",
        ["Assignment"] = "UID TaskUID ResourceUID PercentWorkComplete ActualCost ActualFinish ActualStart ActualWork "
            + "Cost Finish RemainingWork Start Stop Resume Units Work TimephasedData",
    };

    private static readonly string[] Kinds = ["Calendar", "Task", "Resource", "Assignment"];

    public static IEnumerable<string> BrokenBy(byte[] file, bool isNew)
    {
        var project = MspdiDump.Load(file);
        var uids =
            Kinds.ToDictionary(kind => kind, kind => project.Records(kind).Select(one => one.Field("UID")).ToHashSet());
        var records = Kinds.SelectMany(project.Records).Append(project).SelectMany(record =>
            OfRecord(record, uids).Select(rule => $"{record.Name.LocalName} {record.Field("UID")}: {rule}"));
        var repeats = new[] { ("Task", "ID"), ("Resource", "Name"), ("Calendar", "Name") }.Concat(
            Kinds.Select(kind => (kind, "UID")))
            .Where(rule => project.Records(rule.Item1).Select(one => one.Field(rule.Item2)).OfType<string>()
                .CountBy(value => value.ToUpperInvariant()).Any(same => same.Value > 1))
            .Select(rule => $"Two of {rule.Item1} have one {rule.Item2}.");
        string[] settings =
            isNew && project.Field("CurrencyCode") is not { Length: 3 } ? ["There is no CurrencyCode."] : [];
        return records.Concat(repeats).Concat(OfTasks(project)).Concat(settings);
    }

    private static IEnumerable<string> OfRecord(XElement record, Dictionary<string, HashSet<string?>> uids)
    {
        var (kind, name) = (record.Name.LocalName, record.Field("Name") ?? "");
        var order = Orders.GetValueOrDefault(kind, "").Split(' ');
        var places = record.Elements().Select(field => Array.IndexOf(order, field.Name.LocalName)).Where(i => i >= 0)
            .ToList();
        if (!places.SequenceEqual(places.Order()))
            yield return "its fields are out of order.";
        if (record.Number("UID") > 2_097_151)
            yield return "its UID is too great.";
        if (name.Length > (kind == "Calendar" ? 51 : 255) || (kind == "Resource" && name.AsSpan().ContainsAny(",[]")))
            yield return "its name is not allowed.";
        if (kind == "Calendar"
            && record.Descendants(record.Name.Namespace + "WorkingTimes").Any(day => day.Elements().Count() > 5))
            yield return "a day has more than five working times.";
        var links = record.Elements(record.Name.Namespace + "PredecessorLink")
            .Select(link => link.Field("PredecessorUID")).ToList();
        if (links.Distinct().Count() < links.Count)
            yield return "it has two links from one task.";
        foreach (var (target, uid) in
            Kinds.Select(target => (target, record.Field($"{target}UID"))).Concat(links.Select(uid => ("Task", uid))))
        {
            if (uid is not (null or "-1" or "-65535") && !uids[target].Contains(uid))
                yield return $"it points at {target} {uid}, which is not there.";
        }
    }

    private static IEnumerable<string> OfTasks(XElement project)
    {
        var (tasks, assignments) =
            (project.Records("Task"), project.Records("Assignment").ToLookup(one => one.Field("TaskUID")));
        var people = project.Records("Resource").Where(one => one.Field("Type") == "1").Select(one => one.Field("UID"))
            .ToHashSet();
        foreach (var (i, task) in tasks.Index())
        {
            var step = (tasks.ElementAtOrDefault(i + 1)?.Number("OutlineLevel") ?? 0) - task.Number("OutlineLevel");
            var (own, name) = (assignments[task.Field("UID")].ToList(), $"Task {task.Field("UID")}");
            if (step > 1 || (task.Field("Summary") is { } flag && (flag == "1") != (step > 0)))
                yield return $"{name}: the outline does not agree with it.";
            if (step > 0)
                continue;
            if (task.Field("ActualStart") is not null
                && (own is [] || own.Exists(one => one.Field("ActualStart") is null)))
                yield return $"{name}: it has begun, and needs assignments that have.";
            if (task.Field("ActualFinish") is not null
                && own.Exists(one => one.Field("ActualFinish") is null || one.Number("RemainingWork") > 0))
                yield return $"{name}: it has finished, and an assignment has not.";
            foreach (var field in
                ((string[])["Work", "ActualWork", "RemainingWork"]).Where(field => task.Field(field) is not null))
            {
                var sum = own.Where(one => people.Contains(one.Field("ResourceUID"))).Sum(one => one.Number(field));
                if (Math.Abs(task.Number(field) - sum) > 0.01)
                    yield return $"{name}: its {field} is not the sum of its assignments'.";
            }

            if (task.Field("Cost") is not null
                && Math.Abs(task.Number("Cost") - task.Number("FixedCost") - own.Sum(one => one.Number("Cost"))) > 1)
                yield return $"{name}: its Cost is not the sum of its parts.";
        }
    }
}
