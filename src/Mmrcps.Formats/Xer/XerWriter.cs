using System.Text;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>Writes a new XER file, with its tables in the order that Primavera has them.</summary>
internal sealed class XerWriter(XerFile file, PlanRevision revision)
{
    private const string TaskFields =
        "task_id proj_id wbs_id clndr_id phys_complete_pct complete_pct_type task_type duration_type status_code "
        + "task_code task_name remain_drtn_hr_cnt target_drtn_hr_cnt cstr_date act_start_date act_end_date "
        + "early_start_date early_end_date restart_date reend_date target_start_date target_end_date cstr_type "
        + "priority_type cstr_date2 cstr_type2";

    private const string AssignmentFields =
        "taskrsrc_id task_id proj_id cost_qty_link_flag rsrc_id remain_qty target_qty remain_qty_per_hr "
        + "target_qty_per_hr act_reg_qty cost_per_qty target_cost act_reg_cost remain_cost act_start_date act_end_date "
        + "restart_date reend_date target_start_date target_end_date rate_type rsrc_type";

    private static readonly string[] Tables =
    [
        "CURRTYPE", "OBS", "PROJECT", "CALENDAR", "SCHEDOPTIONS", "PROJWBS", "RSRC", "RSRCRATE", "TASK", "PROJCOST",
        "TASKPRED", "TASKRSRC",
    ];

    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<WorkCalendar, int> calendars = [];

    // Key 1 is the root of the work breakdown.
    private readonly Dictionary<ToolTask, int> keys =
        revision.Plan.Tasks.Index().ToDictionary(task => task.Item, task => task.Index + 2);
    private int count;

    public static void Write(PlanRevision revision, string? encodingName, DateOnly today, Stream stream)
    {
        var plan = revision.Plan;
        var texts = plan.Tasks.SelectMany(task => new[] { task.Id, task.Name, task.Calendar.Name })
            .Concat(plan.Resources.SelectMany(resource => new[] { resource.Id, resource.Name })).Append(plan.Name);
        var encoding = SourceText.EncodingOf([], encodingName) is { } named and not (UnicodeEncoding or UTF32Encoding)
            ? named
            : XerFile.Western;
        if (texts.Any(text => encoding.GetString(encoding.GetBytes(text)) != text))
        {
            revision.Notes.Add(
                $"Some names do not fit {encoding.WebName}, so the file is UTF-8. "
                + "Primavera may need another encoding.");
            encoding = Encoding.UTF8;
        }

        var header = $"ERMHDR\t8.4\t{today:yyyy-MM-dd}\tProject\tadmin\tadmin\tdbxDatabaseNoName"
            + "\tProject Management\tUSD\r\n%E\r\n";
        var file = new XerFile(Encoding.ASCII.GetBytes(header), encoding.WebName, new Remarks());
        Array.ForEach(Tables, name => _ = file[name]);
        new XerWriter(file, revision).Fill();
        file.Write(stream);
    }

    private void Fill()
    {
        Row("CURRTYPE", ("curr_id", 1), ("decimal_digit_cnt", 2), ("curr_symbol", "$"), ("decimal_symbol", "."),
            ("digit_group_symbol", ","), ("pos_curr_fmt_type", "#1.1"), ("neg_curr_fmt_type", "(#1.1)"),
            ("curr_type", "US Dollar"), ("curr_short_name", "USD"), ("group_digit_cnt", 3), ("base_exch_rate", 1));
        Row("OBS", ("obs_id", 1), ("parent_obs_id", ""), ("seq_num", 0), ("obs_name", "Enterprise"));
        var code = string.Concat(plan.Name.EnumerateRunes().Take(20)).Trim();
        Row("PROJECT", ("proj_id", 1), ("project_flag", "Y"), ("name_sep_char", "."),
            ("def_complete_pct_type", "CP_Drtn"), ("proj_short_name", code), ("clndr_id", KeyOf(plan.Calendar)),
            ("last_recalc_date", plan.Status ?? plan.Start), ("plan_start_date", plan.Start),
            ("plan_end_date", plan.MustFinish), ("scd_end_date", revision.Finish),
            ("def_duration_type", "DT_FixedDUR2"), ("def_qty_type", "QT_Hour"), ("def_task_type", "TT_Task"),
            ("critical_path_type", "CT_TotFloat"), ("export_flag", "Y"));
        Row("SCHEDOPTIONS", ("schedoptions_id", 1), ("proj_id", 1), ("sched_outer_depend_type", "SD_Both"),
            ("sched_lag_early_start_flag", "N"), ("sched_retained_logic", plan.OverridesProgress ? "N" : "Y"),
            ("sched_float_type", "FT_FF"),
            ("sched_calendar_on_relationship_lag", XerProject.LagRules[(int)plan.LagRule]),
            ("sched_progress_override", plan.OverridesProgress ? "Y" : "N"));
        AddPart(1, "", code, plan.Name);
        plan.Resources.ForEach(AddResource);
        foreach (var task in plan.Tasks)
        {
            if (task.Kind == TaskKind.Summary)
                AddPart(keys[task], PartOf(task), LastCode(task.Id), task.Name);
            else if (revision.Tasks.TryGetValue(task, out var dates))
                AddTask(task, dates);
        }
    }

    private static string LastCode(string path) =>
        path.LastIndexOf('.') is > 0 and var dot && dot + 1 < path.Length ? path[(dot + 1)..] : path;

    private int PartOf(ToolTask task) => task.Parent is null ? 1 : keys[task.Parent];

    private void AddPart(int key, object parent, string code, string name) =>
        Row("PROJWBS", ("wbs_id", key), ("proj_id", 1), ("obs_id", 1), ("seq_num", key),
            ("proj_node_flag", key == 1 ? "Y" : "N"), ("status_code", "WS_Open"), ("wbs_short_name", code),
            ("wbs_name", name), ("parent_wbs_id", parent));

    private int KeyOf(WorkCalendar calendar)
    {
        if (calendars.TryAdd(calendar, calendars.Count + 1))
        {
            var week = calendar.Week.Sum(Shift.Length) / 60.0;
            Row("CALENDAR", ("clndr_id", calendars.Count), ("default_flag", calendars.Count == 1 ? "Y" : "N"),
                ("clndr_name", calendar.Name), ("proj_id", ""), ("base_clndr_id", ""), ("clndr_type", "CA_Base"),
                ("day_hr_cnt", calendar.DayMinutes / 60.0), ("week_hr_cnt", week), ("month_hr_cnt", 4.3 * week),
                ("year_hr_cnt", 50 * week), ("clndr_data", XerCalendars.Write(calendar)));
        }

        return calendars[calendar];
    }

    private static string TypeOf(ToolResource resource) => resource.IsMaterial ? "RT_Mat" : "RT_Labor";

    private void AddResource(ToolResource resource)
    {
        Row("RSRC", ("rsrc_id", resource.Line), ("clndr_id", 1), ("rsrc_seq_num", resource.Line),
            ("rsrc_name", resource.Name), ("rsrc_short_name", resource.Id), ("def_qty_per_hr", 1),
            ("cost_qty_type", "QT_Hour"), ("active_flag", "Y"), ("curr_id", 1), ("rsrc_type", TypeOf(resource)));
        foreach (var (from, units) in resource.Limits.DefaultIfEmpty((plan.Start, 1)))
        {
            Row("RSRCRATE", ("rsrc_rate_id", ++count), ("rsrc_id", resource.Line), ("max_qty_per_hr", units),
                ("cost_per_qty", resource.Rate), ("start_date", from));
        }
    }

    private void AddTask(ToolTask task, TaskRevision dates)
    {
        var type = task.Kind == TaskKind.Span ? "TT_LOE"
            : task.Kind == TaskKind.StartMilestone ? "TT_Mile"
            : dates.Duration == 0 ? "TT_FinMile"
            : "TT_Task";
        var row = file["TASK"].Add(TaskFields).Set("task_id", keys[task]).Set("proj_id", 1).Set("wbs_id", PartOf(task))
            .Set("clndr_id", KeyOf(task.Calendar)).Set("phys_complete_pct", 0).Set("complete_pct_type", "CP_Drtn")
            .Set("task_type", type).Set("duration_type", "DT_FixedDUR2").Set("status_code", "TK_NotStart")
            .Set("task_code", task.Id).Set("task_name", task.Name).Set("priority_type", "PT_Normal")
            .Set("target_drtn_hr_cnt", dates.Duration / 60.0);
        (string Type, DateTime? Date)[] constraints =
        [
            task.IsLate ? ("CS_ALAP", null) : ("", null),
            ("CS_MSOA", task.EarliestStart),
            ("CS_MEOA", task.EarliestFinish),
            ("CS_MEOB", task.Ancestors.Append(task).Min(owner => owner.LatestFinish)),
        ];
        var given = constraints.Where(one => one.Date is not null || one.Type == "CS_ALAP");
        foreach (var ((name, date), slot) in given.Zip(["", "2"]))
            row.Set($"cstr_type{slot}", name).Set($"cstr_date{slot}", date);
        XerRevision.Revise(row, dates, plan.Status);
        if (Math.Abs(task.Expenses) >= 0.005)
            XerRevision.AddExpense(file, ++count, row, "Fixed cost", task.Expenses, dates.HasFinished);

        foreach (var link in task.Links)
        {
            Row("TASKPRED", ("task_pred_id", ++count), ("task_id", keys[task]),
                ("pred_task_id", keys[link.Predecessor]), ("proj_id", 1), ("pred_proj_id", 1),
                ("pred_type", $"PR_{(link.FromFinish ? 'F' : 'S')}{(link.ToFinish ? 'F' : 'S')}"),
                ("lag_hr_cnt", link.Lag / 60.0));
        }

        task.Assignments.ForEach(assignment => AddAssignment(assignment, dates));
    }

    private void AddAssignment(ToolAssignment assignment, TaskRevision dates)
    {
        var (resource, hours) = (assignment.Resource!, dates.Duration / 60.0);
        var work = resource.IsMaterial ? assignment.Units : assignment.Units * hours;
        var left = dates.HasFinished ? 0 : dates.Duration == 0 ? 1 : (double)dates.Remaining / dates.Duration;
        var rate = resource.IsMaterial && hours > 0 ? work / hours : assignment.Units;
        var row = file["TASKRSRC"].Add(AssignmentFields).Set("taskrsrc_id", ++count).Set("task_id", keys[dates.Task])
            .Set("proj_id", 1).Set("cost_qty_link_flag", "Y").Set("rsrc_id", resource.Line)
            .Set("target_qty", work).Set("remain_qty", work * left).Set("act_reg_qty", Math.Max(0, work * (1 - left)))
            .Set("target_qty_per_hr", rate).Set("remain_qty_per_hr", rate).Set("cost_per_qty", resource.Rate)
            .Set("target_cost", assignment.Cost).Set("remain_cost", assignment.Cost * Math.Min(1, left))
            .Set("act_reg_cost", assignment.Cost * Math.Max(0, 1 - left))
            .Set("act_start_date", dates.HasBegun ? dates.Start : null)
            .Set("act_end_date", dates.HasFinished ? dates.Finish : null)
            .Set("rate_type", "COST_PER_QTY").Set("rsrc_type", TypeOf(resource));
        XerRevision.SetDates(row, dates);
    }

    private void Row(string table, params (string Field, object? Value)[] values)
    {
        var row = file[table].Add(string.Join(' ', values.Select(value => value.Field)));
        foreach (var (field, value) in values)
        {
            _ = value switch
            {
                DateTime time => row.Set(field, time),
                double number => row.Set(field, number),
                _ => row.Set(field, $"{value}"),
            };
        }
    }
}
