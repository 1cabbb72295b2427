using System.Xml.Linq;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Puts the records of tasks in a plan's order and numbers them. The file shows the outline in no other way.
/// </summary>
internal static class MspdiOutline
{
    /// <param name="plan">Has the order.</param>
    /// <param name="records">The file's. Those of tasks that the plan no longer has are dropped.</param>
    /// <param name="add">Makes the record of a task that is new.</param>
    public static IEnumerable<(XElement Record, ToolTask? Task)> Of(
        ToolPlan plan, IEnumerable<XElement> records, Func<ToolTask, XElement> add)
    {
        var keys = plan.Tasks.Where(task => !task.IsAdded).Select(task => task.Key).ToHashSet();
        var rows = ByTask(records.Where(one => MspdiTaskWriter.IsBlank(one) || keys.Contains(one.Get("UID"))));
        var (row, top) = (0, 0);
        Dictionary<ToolTask, (string Prefix, int Members)> numbers = [];
        foreach (var blank in rows[""])
            yield return (blank.Set("ID", ++row), null);
        foreach (var task in plan.Tasks)
        {
            var record = task.IsAdded ? add(task) : rows[task.Key].First();
            yield return (task.Id == "" ? record : Number(record, task), task);
            foreach (var blank in task.IsAdded ? [] : rows[task.Key].Skip(1))
                yield return (blank.Set("ID", ++row), null);
        }

        XElement Number(XElement record, ToolTask task)
        {
            var parent = task.Parent is { Id: not "" } ? task.Parent : null;
            var (above, members) = parent is null ? ("", top++) : numbers[parent];
            var number = $"{above}{members + 1}";
            if (parent is not null)
                numbers[parent] = (above, members + 1);
            numbers[task] = ($"{number}.", 0);
            // A code that somebody typed in stays.
            if (record.Get("WBS") == record.Get("OutlineNumber"))
                record.Set("WBS", number);
            return record.Set("ID", ++row).Set("OutlineNumber", number).Set("OutlineLevel", number.Count('.') + 1);
        }
    }

    // Each task's record by its UID, with the blank rows that follow it. Those before the first task have an empty key.
    private static ILookup<string, XElement> ByTask(IEnumerable<XElement> records)
    {
        var uid = "";
        return records.ToLookup(record =>
        {
            if (!MspdiTaskWriter.IsBlank(record))
                uid = record.Get("UID");
            return uid;
        });
    }
}
