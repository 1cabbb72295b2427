using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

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
        var rows = file["RSRC"].Rows.FirstBy(row => row["rsrc_id"]);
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
        var changed = revision.Tasks.Values.Where(revised => revised.Task.Kind != TaskKind.Summary && revised.IsChanged)
            .ToDictionary(revised => revised.Task.Key);
        List<string> dropped = [];
        foreach (var row in file["TASKRSRC"].Rows.Where(row => changed.ContainsKey(row["task_id"])))
        {
            var (revised, key) = (changed[row["task_id"]], XerResourceReader.KeyOfAssignment(row));
            if (revised.Assignments.Find(one => one.Key == key) is { } now)
                Revise(row, revised, now, revised.Task.Assignments.Find(one => one.Key == key));
            else
            {
                if (row["taskrsrc_id"] != "")
                    dropped.Add(row["taskrsrc_id"]);
                row.Remove();
            }
        }

        foreach (var revised in changed.Values)
        {
            foreach (var one in revised.Assignments.Where(one => one.Key is null))
            {
                var row = file["TASKRSRC"].Add()
                    .Set(("task_id", revised.Task.Key), ("rsrc_id", one.Resource!.Key))
                    .Update(("proj_id", projectOf(revised.Task)), ("rsrc_type", types[one.Resource.Key]))
                    .Update(("cost_per_qty", one.Resource.Price));
                Revise(row, revised, one, before: null);
            }
        }

        WriteTotals([.. changed.Keys.Where(key => changed[key].HasNewAssignments)]);
        return dropped;
    }

    private static void Revise(XerRow row, TaskRevision revised, ToolAssignment now, ToolAssignment? before)
    {
        if (now != before)
            SetAmounts(row, revised, now, before);
        if (revised.HasNewProgress || before is null)
        {
            var (start, finish) = revised.ActualsOf(row.Date("act_start_date"), row.Date("act_end_date"));
            row.Set(("act_start_date", start), ("act_end_date", finish));
        }

        if ((revised.IsRescheduled || before is null) && (revised.HasFinished || row["act_end_date"] == ""))
            XerTaskWriter.SetDates(row, revised, revised.SpanOf(now).Resume, revised.SpanOf(now).Finish);
        // A curve or a lag that was drawn for the old duration would not fit the new one.
        if (revised.Remaining != revised.Task.Remaining)
            row.Update(("remain_crv", null), ("relag_drtn_hr_cnt", 0));
        if (revised.HasNewDuration)
            row.Update(("target_crv", null), ("target_lag_drtn_hr_cnt", 0));
    }

    private static void SetAmounts(XerRow row, TaskRevision revised, ToolAssignment now, ToolAssignment? before)
    {
        // Primavera gives a material a rate too: its amount over its activity's hours.
        var rate = now.Resource is { IsMaterial: true } && revised.Remaining > 0
            ? 60 * now.Left.Work / revised.Remaining
            : now.Rate;
        row.Set(("remain_qty", now.Left.Work), ("remain_cost", now.Left.Cost)).Update(("remain_qty_per_hr", rate));
        if (now.Done != (before?.Done ?? default))
        {
            // Recorded overtime stays, unless it is more than all that is now done.
            var overtime = new Effort(row.Number("act_ot_qty") ?? 0, row.Number("act_ot_cost") ?? 0);
            if (overtime.Work > now.Done.Work || overtime.Cost > now.Done.Cost)
            {
                overtime = default;
                row.Update(("act_ot_qty", 0), ("act_ot_cost", 0));
            }

            row.Set(("act_reg_qty", now.Done.Work - overtime.Work), ("act_reg_cost", now.Done.Cost - overtime.Cost))
                .Update(("actual_crv", null));
        }

        // The budget of work that has begun is history, and is left alone.
        if (before is null || !revised.HasBegun || (!revised.Task.HasBegun && revised.NewMode != ""))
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
            row.Set(("max_qty_per_hr", resource.LimitAt(Moments.Later(StartOf(row), limits[0].From)!.Value)));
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
            // An activity's primary resource must be one that it is assigned.
            if (!resources.Contains(task["rsrc_id"]) && (task["rsrc_id"] != "" || task.IsAdded))
                task.Update(("rsrc_id", resources.FirstOrDefault()));
        }
    }
}
