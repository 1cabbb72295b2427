using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Import;

namespace Mmrcps.Formats.Xer;

/// <summary>Reads resources with their limits, their assignments, and expenses.</summary>
internal sealed class XerResourceReader(XerFile file, ToolPlan plan, XerCalendars calendars)
{
    private readonly Dictionary<string, ToolResource> resources = [];

    // The keys of the assignments that are marked as not driving their activities' dates.
    private readonly HashSet<string?> nonDriving = [];

    /// <summary>Not every program gives an assignment an id, so it is known by its line.</summary>
    public static string KeyOfAssignment(XerRow row) => $"{row.Location.Line}";

    public static double CostOfExpense(XerRow row) => (row.Number("act_cost") ?? 0) + CostLeft(row, "act_cost");

    /// <param name="find">Gives the task with a key, if it is read.</param>
    public void Read(Func<string, ToolTask?> find)
    {
        ReadResources();
        foreach (var row in file["TASKRSRC"].Rows)
        {
            if (find(row["task_id"]) is { } task)
                task.Assignments.Add(Assignment(row, task));
        }

        foreach (var row in file["PROJCOST"].Rows)
        {
            var cost = CostOfExpense(row);
            if (find(row["task_id"]) is { } task)
                task.Expenses += cost;
            else if (row["task_id"] == "" && cost != 0)
                file.Remarks.Note(
                    row.Location, $"An expense of {cost:N2} belongs to no activity, and is left out.");
        }

        var pace = new AssignmentPace(plan, file.Remarks);
        foreach (var task in plan.Tasks.Where(task => task is { FollowsResources: true, Kind: TaskKind.Work }))
        {
            if (!task.HasFinished)
                FollowResources(task, pace);
        }
    }

    // Where the file keeps neither what has been spent nor what remains, the budget remains.
    private static double CostLeft(XerRow row, params string[] spent) =>
        row.Number("remain_cost")
            ?? (Array.Exists(spent, field => row[field] != "") ? 0 : row.Number("target_cost") ?? 0);

    private void ReadResources()
    {
        foreach (var row in file["RSRC"].Rows.DistinctBy(row => row["rsrc_id"]))
        {
            var (code, name) = (row.Text("rsrc_short_name"), row.Text("rsrc_name"));
            var id = Array.Find([code, name], text => text != "") ?? $"R{row["rsrc_id"]}";
            var calendar = row["clndr_id"];
            plan.Resources.Add(resources[row["rsrc_id"]] = new(row["rsrc_id"], id)
            {
                Name = name,
                Location = row.Location,
                IsMaterial = row["rsrc_type"] == "RT_Mat",
                Calendar = () => calendars.Find(calendar),
            });
        }

        foreach (var row in file["RSRCRATE"].Rows.OrderBy(row => row.Date("start_date")))
        {
            if (!resources.TryGetValue(row["rsrc_id"], out var resource))
                continue;
            var from = row.Date("start_date") ?? plan.Start;
            if (resource.Price == 0 || from <= (plan.Status ?? plan.Start))
                resource.Price = row.Number("cost_per_qty") ?? 0;
            if (!resource.IsMaterial && row.Number("max_qty_per_hr") is { } units)
                resource.Limits.Add((from, units));
        }
    }

    private ToolAssignment Assignment(XerRow row, ToolTask task)
    {
        var resource = resources.GetValueOrDefault(row["rsrc_id"]);
        var (planned, left) = (row.Number("target_qty"), row.Number("remain_qty"));
        var rate = row.Number("remain_qty_per_hr") ?? row.Number("target_qty_per_hr");

        // An assignment that is shorter than its activity is spread over the whole of it.
        var units = task switch
        {
            _ when resource is { IsMaterial: true } => Math.Ceiling(planned ?? left ?? 0),
            { Remaining: > 0 } when left is not null => 60 * left / task.Remaining,
            { Duration: > 0 } when planned is not null => 60 * planned / task.Duration,
            _ => rate,
        };
        if (row["rollup_dates_flag"] == "N")
            nonDriving.Add(KeyOfAssignment(row));
        return new ToolAssignment(KeyOfAssignment(row), resource, units ?? 0)
        {
            Done = new(Sum("act_reg_qty", "act_ot_qty"), Sum("act_reg_cost", "act_ot_cost")),
            Left = new(left ?? (task.HasFinished ? 0 : planned) ?? 0, CostLeft(row, "act_reg_cost", "act_ot_cost")),
            Rate = rate ?? 0,
            Finish = task.FollowsResources ? row.Date("act_end_date") ?? row.Date("reend_date") : null,
        };

        double Sum(params string[] fields) => fields.Sum(row.Number) ?? 0;
    }

    private void FollowResources(ToolTask task, AssignmentPace pace)
    {
        // If no assignment is marked as driving, they all do.
        var own = task.Calendar;
        var hasDriver = task.Assignments.Exists(one => !nonDriving.Contains(one.Key));
        pace.Follow(task, one => Drives(one) ? one.Resource!.Calendar() ?? own : null);
        // The file counts its duration on its own calendar, and its dates show how long the resources take.
        if (task.Calendar != own && (task.RemainingStart, task.Finish) is ({ } from, { } until)
            && task.Calendar.Between(from, until) is > 0 and <= FileLimits.Minutes and var minutes)
            task.SetRemaining((int)minutes);

        bool Drives(ToolAssignment one) =>
            one.Resource is { IsMaterial: false } && !(hasDriver && nonDriving.Contains(one.Key));
    }
}
