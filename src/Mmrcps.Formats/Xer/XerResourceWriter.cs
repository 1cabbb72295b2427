using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Xer;

/// <summary>
/// Writes resources with their limits, their assignments, and the totals that activities keep of those.
/// </summary>
internal sealed class XerResourceWriter(
    XerFile file, PlanRevision revision, ToolNames names, Func<ToolTask, string> projectOf)
{
    private const int LongestCode = 40;
    private const int LongestName = 100;

    private static readonly string[] Prices =
        ["cost_per_qty", "cost_per_qty2", "cost_per_qty3", "cost_per_qty4", "cost_per_qty5"];

    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<string, string> types = [];

    /// <param name="calendar">Gives the key of the calendar for new resources.</param>
    public void WriteResources(Func<string> calendar)
    {
        var rows = file["RSRC"].Rows.DistinctBy(row => row["rsrc_id"]).ToDictionary(row => row["rsrc_id"]);
        var codes = ToolNames.Taken(rows.Values.Select(row => row.Text("rsrc_short_name")));
        var rates = file["RSRCRATE"].Rows.ToLookup(row => row["rsrc_id"]);
        foreach (var resource in plan.Resources)
        {
            var row = resource.IsAdded ? Add(resource, codes, calendar()) : rows[resource.Key];
            types[resource.Key] = row["rsrc_type"] is not "" and var type ? type : "RT_Labor";
            if (resource.IsAdded || resource.HasNewName)
                row.Set(("rsrc_name", names.Name(resource.Name, LongestName, resource.Id)));
            if (resource.IsAdded || resource.HasNewLimits)
                WriteRates(resource, [.. rates[resource.Key].OrderBy(StartOf)]);
        }
    }

    /// <returns>The keys of the assignments that are taken out.</returns>
    public List<string> WriteAssignments()
    {
        var changed = revision.Tasks.Values.Where(task => task.Task.Kind != TaskKind.Summary && task.IsChanged)
            .ToDictionary(task => task.Task.Key);
        List<string> dropped = [];
        foreach (var row in file["TASKRSRC"].Rows.Where(row => changed.ContainsKey(row["task_id"])))
        {
            var (task, key) = (changed[row["task_id"]], $"{row.Line}");
            if (task.Assignments.Find(one => one.Key == key) is { } now)
                Revise(row, task, now, task.Task.Assignments.Find(one => one.Key == key));
            else
            {
                dropped.AddRange(row["taskrsrc_id"] == "" ? [] : [row["taskrsrc_id"]]);
                row.Remove();
            }
        }

        foreach (var task in changed.Values)
        {
            foreach (var one in task.Assignments.Where(one => one.Key is null))
            {
                var row = file["TASKRSRC"].Add().Set(("task_id", task.Task.Key), ("rsrc_id", one.Resource!.Key)).Update(
                    ("proj_id", projectOf(task.Task)), ("rsrc_type", types[one.Resource.Key]),
                    ("cost_per_qty", one.Resource.Price));
                Revise(row, task, one, before: null);
            }
        }

        WriteTotals([.. changed.Values.Where(task => task.HasNewAssignments).Select(task => task.Task.Key)]);
        return dropped;
    }

    private static void Revise(XerRow row, TaskRevision task, ToolAssignment now, ToolAssignment? before)
    {
        if (now != before)
            SetAmounts(row, task, now, before);
        if (task.HasNewProgress || before is null)
        {
            var (start, finish) = task.ActualsOf(row.Date("act_start_date"), row.Date("act_end_date"));
            row.Set(("act_start_date", start), ("act_end_date", finish));
        }

        if ((task.IsRescheduled || before is null) && (task.HasFinished || row["act_end_date"] == ""))
            XerTaskWriter.SetDates(row, task, task.SpanOf(now).Resume, task.SpanOf(now).Finish);
        // A curve or a lag that was drawn for the old duration would not fit the new one.
        if (task.Remaining != task.Task.Remaining)
            row.Update(("remain_crv", null), ("relag_drtn_hr_cnt", 0));
        if (task.HasNewDuration)
            row.Update(("target_crv", null), ("target_lag_drtn_hr_cnt", 0));
    }

    private static void SetAmounts(XerRow row, TaskRevision task, ToolAssignment now, ToolAssignment? before)
    {
        // Primavera gives a material a rate too: its amount over its activity's hours.
        var rate =
            now.Resource is { IsMaterial: true } && task.Remaining > 0 ? 60 * now.Left.Work / task.Remaining : now.Rate;
        row.Set(("remain_qty", now.Left.Work), ("remain_cost", now.Left.Cost)).Update(("remain_qty_per_hr", rate));
        if (now.Done != (before?.Done ?? default))
        {
            var (work, cost) = (row.Number("act_ot_qty") ?? 0, row.Number("act_ot_cost") ?? 0);
            if (work > now.Done.Work || cost > now.Done.Cost)
                (work, cost, _) = (0, 0, row.Update(("act_ot_qty", 0), ("act_ot_cost", 0)));
            row.Set(("act_reg_qty", now.Done.Work - work), ("act_reg_cost", now.Done.Cost - cost))
                .Update(("actual_crv", null));
        }

        // Once work has begun, its budget is a record.
        if (before is null || !task.HasBegun || (!task.Task.HasBegun && task.Way != ""))
            row.Set(("target_qty", now.Work)).Update(("target_cost", now.Cost), ("target_qty_per_hr", rate));
    }

    private DateTime StartOf(XerRow rate) => rate.Date("start_date") ?? plan.Start;

    private XerRow Add(ToolResource resource, HashSet<string> codes, string calendar)
    {
        var row = file["RSRC"].Add().Set(
            ("rsrc_short_name", names.Code(resource.Id, LongestCode, codes)), ("clndr_id", calendar),
            ("rsrc_type", resource.IsMaterial ? "RT_Mat" : "RT_Labor"));
        resource.Key = row["rsrc_id"];
        return row.Update(
            ("rsrc_seq_num", resource.Key), ("curr_id", file["CURRTYPE"].Rows.FirstOrDefault()?["curr_id"]));
    }

    // A row holds a limit and the prices together, so a new limit takes the prices that are in force.
    private void WriteRates(ToolResource resource, List<XerRow> rows)
    {
        var limits = resource.Limits is [] ? [(plan.Start.Date, 1)] : resource.Limits;
        var lastPast = rows.FindLast(row => StartOf(row) <= limits[0].From);
        foreach (var row in rows.Where(row => row == lastPast || StartOf(row) > limits[0].From))
            row.Set(("max_qty_per_hr", resource.LimitAt(ToolTask.Later(StartOf(row), limits[0].From)!.Value)));
        foreach (var (from, units) in limits.Skip(lastPast is null ? 0 : 1))
        {
            if (rows.Exists(row => StartOf(row) == from))
                continue;
            var row = file["RSRCRATE"].Add().Set(
                ("rsrc_id", resource.Key), ("max_qty_per_hr", units), ("start_date", from));
            var inForce = rows.FindLast(old => StartOf(old) <= from) ?? rows.FirstOrDefault();
            row.Update(("cost_per_qty", resource.Price));
            foreach (var price in inForce is null ? [] : Prices)
                row.Update((price, inForce![price]));
        }
    }

    private void WriteTotals(HashSet<string> tasks)
    {
        var assignments = file["TASKRSRC"].Rows.Where(row => tasks.Contains(row["task_id"]))
            .ToLookup(row => row["task_id"]);
        foreach (var task in file["TASK"].Rows.Where(row => tasks.Contains(row["task_id"])))
        {
            var own =
                assignments[task["task_id"]].ToLookup(row => types.GetValueOrDefault(row["rsrc_id"], row["rsrc_type"]));
            foreach (var (type, total) in new[] { ("RT_Labor", "work_qty"), ("RT_Equip", "equip_qty") })
            {
                task.Update(
                    ($"target_{total}", Sum("target_qty")),
                    ($"remain_{total}", Sum("remain_qty")),
                    ($"act_{total}", Sum("act_reg_qty") + Sum("act_ot_qty")));

                double Sum(string field) => own[type].Sum(row => row.Number(field) ?? 0);
            }

            var resources = own["RT_Labor"].Concat(own["RT_Equip"]).Concat(own["RT_Mat"]).Select(row => row["rsrc_id"])
                .Where(key => key != "").ToList();
            if (!resources.Contains(task["rsrc_id"]) && (task["rsrc_id"] != "" || task.Line == 0))
                task.Update(("rsrc_id", resources.FirstOrDefault()));
        }
    }
}
