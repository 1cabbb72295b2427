using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>Reads resources with their limits, their assignments, and expenses.</summary>
internal sealed class XerResources(XerFile file, ToolPlan plan, XerCalendars calendars)
{
    private readonly Dictionary<string, ToolResource> resources = [];
    private readonly Dictionary<ToolResource, string> calendarKeys = [];

    /// <param name="find">Gives the task with a key, if it is read.</param>
    /// <param name="resourceDependent">The tasks that work when their resources do.</param>
    public void Read(Func<string, ToolTask?> find, List<ToolTask> resourceDependent)
    {
        ReadResources();
        foreach (var row in file["TASKRSRC"].Rows)
        {
            if (find(row["task_id"]) is { } task)
                task.Assignments.Add(Assignment(row, task));
        }

        foreach (var row in file["PROJCOST"].Rows)
        {
            var cost = Cost(row, "act_cost");
            if (find(row["task_id"]) is { } task)
                task.Expenses += cost;
            else if (row["task_id"] == "" && cost != 0)
                file.Remarks.Note(
                    new Location(row.Line), $"An expense of {cost:N2} belongs to no activity, and is left out.");
        }

        var unions = new CalendarMixer(file.Remarks);
        foreach (var task in resourceDependent.Where(task => task is { Kind: TaskKind.Work, HasFinished: false }))
            FollowResources(task, unions);
    }

    // What has been spent and what remains, or where the file keeps neither, the budget.
    private static double Cost(XerRow row, params string[] spent) =>
        spent.Append("remain_cost").Select(row.Number).ToList() is var parts && parts.Exists(part => part is not null)
            ? parts.Sum() ?? 0
            : row.Number("target_cost") ?? 0;

    private void ReadResources()
    {
        foreach (var row in file["RSRC"].Rows.DistinctBy(row => row["rsrc_id"]))
        {
            var (code, name) = (row.Text("rsrc_short_name"), row.Text("rsrc_name"));
            var id = code != "" ? code : name != "" ? name : $"R{row["rsrc_id"]}";
            var resource = new ToolResource(id, name, row.Line) { IsMaterial = row["rsrc_type"] == "RT_Mat" };
            plan.Resources.Add(resources[row["rsrc_id"]] = resource);
            calendarKeys[resource] = row["clndr_id"];
        }

        foreach (var row in file["RSRCRATE"].Rows.OrderBy(row => row.Date("start_date")))
        {
            if (resources.TryGetValue(row["rsrc_id"], out var resource) && !resource.IsMaterial
                && row.Number("max_qty_per_hr") is { } units)
                resource.Limits.Add((row.Date("start_date") ?? plan.Start, units));
        }
    }

    private ToolAssignment Assignment(XerRow row, ToolTask task)
    {
        var resource = resources.GetValueOrDefault(row["rsrc_id"]);
        var (planned, left) = (row.Number("target_qty"), row.Number("remain_qty"));
        // An assignment that is shorter than its activity is spread over the whole of it.
        var units = resource?.IsMaterial is true ? Math.Ceiling(planned ?? left ?? 0)
            : task.Remaining > 0 && left is not null ? 60 * left / task.Remaining
            : task.Duration > 0 && planned is not null ? 60 * planned / task.Duration
            : row.Number("remain_qty_per_hr") ?? row.Number("target_qty_per_hr");
        return new ToolAssignment($"{row.Line}", resource, units ?? 0, Cost(row, "act_reg_cost", "act_ot_cost"));
    }

    private void FollowResources(ToolTask task, CalendarMixer mixer)
    {
        var theirs = task.Assignments.Where(assignment => assignment.Resource is { IsMaterial: false })
            .Select(assignment => calendars.Find(calendarKeys[assignment.Resource!]) ?? task.Calendar).Distinct()
            .ToList();
        if (theirs.Count == 0 || (theirs is [var only] && only == task.Calendar))
            return;
        task.Calendar = mixer.Any(theirs);
        // The file counts its duration on its own calendar, and its dates show how long the resources take.
        if ((task.HasBegun ? task.Resume : task.Start, task.Finish) is ({ } from, { } until)
            && task.Calendar.Between(from, until) is > 0 and <= FileLimits.Minutes and var minutes)
            (task.Remaining, task.Duration) = ((int)minutes, task.HasBegun ? task.Duration : (int)minutes);
        if (theirs.Count > 1)
        {
            file.Remarks.Note(
                new Location(task.Line),
                $"The resources of {Wording.Quote(task.Id)} have different calendars, so it works when any of them "
                + "does.");
        }
    }
}
