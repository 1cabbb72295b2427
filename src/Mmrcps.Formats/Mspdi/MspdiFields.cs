using System.Globalization;
using System.Xml.Linq;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Sets the fields of a task or an assignment. MS Project wants them in the order of its schema.</summary>
internal static class MspdiFields
{
    private static readonly string[] TaskOrder =
    [
        "UID", "GUID", "ID", "Name", "Active", "Manual", "Type", "IsNull", "CreateDate", "Contact", "WBS", "WBSLevel",
        "OutlineNumber", "OutlineLevel", "Priority", "Start", "Finish", "Duration", "ManualStart", "ManualFinish",
        "ManualDuration", "DurationFormat", "FreeformDurationFormat", "Work", "Stop", "Resume", "ResumeValid",
        "EffortDriven", "Estimated", "Milestone", "Summary", "Critical", "ExternalTask", "EarlyStart", "EarlyFinish",
        "LateStart", "LateFinish", "WorkVariance", "FreeSlack", "TotalSlack", "StartSlack", "FinishSlack", "FixedCost",
        "FixedCostAccrual", "PercentComplete", "PercentWorkComplete", "Cost", "OvertimeCost", "OvertimeWork",
        "ActualStart", "ActualFinish", "ActualDuration", "ActualCost", "ActualOvertimeWork", "RegularWork",
        "RemainingDuration", "RemainingCost", "RemainingWork", "RemainingOvertimeWork", "ACWP", "CV", "ConstraintType",
        "CalendarUID", "ConstraintDate", "Deadline", "LevelingDelay", "IgnoreResourceCalendar",
    ];

    private static readonly string[] AssignmentOrder =
    [
        "UID", "GUID", "TaskUID", "ResourceUID", "PercentWorkComplete", "ActualCost", "ActualFinish",
        "ActualOvertimeWork", "ActualStart", "ActualWork", "Cost", "Delay", "Finish", "LevelingDelay", "RegularWork",
        "RemainingCost", "RemainingWork", "Start", "Stop", "Resume", "Units", "Work", "WorkContour",
    ];

    public static string Text(object? value) => value switch
    {
        DateTime time => time.ToString("s", CultureInfo.InvariantCulture),
        double number => number.ToString("0.######", CultureInfo.InvariantCulture),
        bool flag => flag ? "1" : "0",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Get(this XElement record, string field) =>
        record.Element(record.Name.Namespace + field)?.Value.Trim() ?? "";

    /// <summary>Sets a field, or with null takes it out.</summary>
    public static XElement Set(this XElement record, string field, object? value)
    {
        var name = record.Name.Namespace + field;
        if (value is null || record.Element(name) is not null)
        {
            record.SetElementValue(name, value is null ? null : Text(value));
            return record;
        }

        var order = record.Name.LocalName == "Task" ? TaskOrder : AssignmentOrder;
        var (place, added) = (Array.IndexOf(order, field), new XElement(name, Text(value)));
        var before =
            record.Elements().LastOrDefault(other => Array.IndexOf(order, other.Name.LocalName, 0, place) >= 0);
        if (before is not null)
            before.AddAfterSelf(added);
        else
            record.AddFirst(added);
        return record;
    }

    /// <summary>Sets those of some fields that the record has.</summary>
    public static void Update(this XElement record, Func<string, object> value, params string[] fields)
    {
        foreach (var field in fields.Where(field => record.Get(field) != ""))
            record.Set(field, value(record.Get(field)));
    }

    public static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : 0;
}
