namespace Mmrcps.Testing.Plans;

/// <summary>Primavera loads a file as a dump of its tables, so these are the rules of its database.</summary>
internal static class XerRules
{
    // Each table comes after those that it points at, and its key is first. The fields after that need a value.
    private static readonly OrderedDictionary<string, string> Required = new()
    {
        ["CURRTYPE"] = "curr_id curr_short_name base_exch_rate",
        ["OBS"] = "obs_id obs_name",
        ["PROJECT"] = "proj_id proj_short_name clndr_id fy_start_month_num rsrc_self_add_flag allow_complete_flag "
            + "checkout_flag project_flag name_sep_char plan_start_date last_recalc_date add_date def_duration_type",
        ["CALENDAR"] = "clndr_id default_flag clndr_name clndr_type day_hr_cnt clndr_data",
        ["PROJWBS"] =
            "wbs_id proj_id obs_id seq_num est_wt proj_node_flag sum_data_flag status_code wbs_short_name wbs_name",
        ["RSRC"] =
            "rsrc_id clndr_id rsrc_name rsrc_short_name active_flag auto_compute_act_flag ot_flag curr_id rsrc_type",
        ["ACTVTYPE"] = "actv_code_type_id actv_short_len actv_code_type actv_code_type_scope",
        ["RSRCRATE"] = "rsrc_rate_id rsrc_id max_qty_per_hr start_date",
        ["TASK"] = "task_id proj_id wbs_id clndr_id phys_complete_pct rev_fdbk_flag est_wt lock_plan_flag "
            + "auto_compute_act_flag complete_pct_type task_type duration_type status_code task_code task_name "
            + "remain_drtn_hr_cnt target_drtn_hr_cnt target_work_qty target_start_date target_end_date",
        ["ACTVCODE"] = "actv_code_id actv_code_type_id short_name seq_num",
        ["PROJCOST"] = "cost_item_id proj_id task_id cost_name cost_load_type auto_compute_act_flag",
        ["TASKPRED"] = "task_pred_id task_id pred_task_id proj_id pred_proj_id pred_type",
        ["TASKRSRC"] =
            "taskrsrc_id task_id proj_id cost_qty_link_flag rollup_dates_flag rsrc_type target_qty remain_qty",
    };

    private static readonly Dictionary<string, string> Aliases = new()
    {
        ["pred_task_id"] = "task_id",
        ["pred_proj_id"] = "proj_id",
        ["parent_wbs_id"] = "wbs_id",
    };

    private static readonly Dictionary<string, int> Lengths = new()
    {
        ["task_code"] = 40,
        ["task_name"] = 120,
        ["wbs_short_name"] = 40,
        ["wbs_name"] = 100,
        ["proj_short_name"] = 40,
        ["rsrc_short_name"] = 40,
        ["rsrc_name"] = 100,
        ["clndr_name"] = 255,
        ["cost_name"] = 120,
        ["actv_code_type"] = 40,
        ["short_name"] = 60,
    };

    private static readonly (string Table, string Fields)[] Unique =
    [
        ("TASK", "proj_id task_code"), ("PROJWBS", "parent_wbs_id wbs_short_name"), ("RSRC", "rsrc_short_name"),
        ("TASKPRED", "task_id pred_task_id pred_type"), ("TASKACTV", "task_id actv_code_type_id"),
        ("RSRCRATE", "rsrc_id start_date"), ("ACTVCODE", "actv_code_type_id parent_actv_code_id short_name"),
        .. Required.Select(table => (table.Key, KeyOf(table.Key)!)),
    ];

    public static IEnumerable<string> BrokenBy(byte[] file, bool isNew)
    {
        var dump = new XerDump(file);
        var keys = Required.Keys.ToDictionary(
            table => KeyOf(table)!, table => dump[table].Select(row => row[KeyOf(table)!]).ToHashSet());
        var rows = dump.Tables.SelectMany(table => dump[table].SelectMany(row => OfRow(table, row, keys, isNew)));
        var repeats =
            Unique.SelectMany(rule => dump[rule.Table].CountBy(row => row.Show(rule.Fields).ToUpperInvariant())
            .Where(same => same.Value > 1 && same.Key.Trim('|') != "")
            .Select(same => $"{rule.Table} has {same.Key} twice."));
        var assignments = dump["TASKRSRC"].ToLookup(row => row["task_id"]);
        var tasks = dump["TASK"].SelectMany(task => OfTask(task, [.. assignments[task["task_id"]]])
            .Select(rule => $"Activity {task["task_id"]}: {rule}"));
        return rows.Concat(repeats).Concat(tasks).Concat(isNew ? OfNewFile(dump) : []);
    }

    private static string? KeyOf(string table) => Required.GetValueOrDefault(table)?.Split(' ')[0];

    private static IEnumerable<string> OfRow(
        string table, DumpRow row, Dictionary<string, HashSet<string?>> keys, bool isNew)
    {
        if (row.Cells.Length != row.Fields.Length)
            yield return $"{table} has a row of another length than its heading.";
        foreach (var field in
            isNew ? Required.GetValueOrDefault(table, "").Split(' ', StringSplitOptions.RemoveEmptyEntries) : [])
        {
            if (row[field] is null or "")
                yield return $"{table} lacks {field}.";
        }

        foreach (var (field, value) in row.Fields.Zip(row.Cells).Where(cell => cell.Second != ""))
        {
            if (value.Replace("\"\"", "\"").Length > Lengths.GetValueOrDefault(field, int.MaxValue))
                yield return $"{field} is too long: {value}";
            if (keys.TryGetValue(Aliases.GetValueOrDefault(field, field), out var known) && known.Count > 0
                && !known.Contains(value))
                yield return $"{table}.{field} points at {value}, which is not there.";
        }
    }

    private static IEnumerable<string> OfTask(DumpRow task, List<DumpRow> assignments)
    {
        var (hasBegun, hasFinished) = (task["act_start_date"] is [_, ..], task["act_end_date"] is [_, ..]);
        if (task["status_code"] is [_, ..] status
            && status != (hasFinished ? "TK_Complete" : hasBegun ? "TK_Active" : "TK_NotStart"))
            yield return "its status is not that of its actual dates.";
        if (task["task_type"] is "TT_Mile" or "TT_FinMile" && task.Number("remain_drtn_hr_cnt") != 0)
            yield return "a milestone has no duration.";
        if (task["rsrc_id"] is [_, ..] primary && !assignments.Exists(row => row["rsrc_id"] == primary))
            yield return "its primary resource is not assigned to it.";
        if (assignments.Exists(row => (row["act_start_date"] is [_, ..]) != hasBegun))
            yield return "an assignment has begun without it, or has not begun with it.";
        if (hasFinished && assignments.Exists(row =>
            row["act_end_date"] is null or "" || row.Number("remain_qty") + row.Number("remain_cost") != 0))
            yield return "it has finished, and an assignment has not.";
        var labour = assignments.FindAll(row => row["rsrc_type"] == "RT_Labor");
        (string, string)[] sums =
            [("target_work_qty", "target_qty"), ("remain_work_qty", "remain_qty"), ("act_work_qty", "act_reg_qty")];
        foreach (var (total, part) in sums)
        {
            if (task[total] is not null && Math.Abs(task.Number(total) - labour.Sum(row => row.Number(part))) > 0.001)
                yield return $"its {total} is not the sum of its assignments'.";
        }
    }

    private static IEnumerable<string> OfNewFile(XerDump dump)
    {
        if (!dump.Tables.Where(Required.ContainsKey).SequenceEqual(Required.Keys.Intersect(dump.Tables)))
            yield return "The tables are out of order.";
        var types =
            dump["CALENDAR"].ToDictionary(row => row["clndr_id"]!, row => row.Show("clndr_type proj_id default_flag"));
        if (dump["TASK"].Concat(dump["PROJECT"])
            .Any(row => types[row["clndr_id"]!] != $"CA_Project|{row["proj_id"]}|N"))
            yield return "Work is on a calendar that is not the project's own.";
        if (dump["RSRC"].Exists(row => types[row["clndr_id"]!] != "CA_Rsrc||N"))
            yield return "A resource is on a calendar that is not for resources.";
    }
}
