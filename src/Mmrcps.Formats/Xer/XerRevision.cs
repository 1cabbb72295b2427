using System.Globalization;
using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Xer;

/// <summary>Puts a schedule into the rows of an XER file. A row that it does not change is not touched.</summary>
internal static class XerRevision
{
    private const string ExpenseFields =
        "cost_item_id proj_id task_id cost_name vendor_name act_cost cost_per_qty remain_cost target_cost "
        + "cost_load_type auto_compute_act_flag target_qty";

    public static void Apply(XerFile file, PlanRevision revision)
    {
        var changed = revision.Tasks.Values.Where(task => task is { Task.Kind: not TaskKind.Summary, IsChanged: true })
            .ToDictionary(task => task.Task.Key);
        if (changed.Values.Any(task => task.IsHeld))
            file["TASK"].Require("cstr_type", "cstr_date", "cstr_type2", "cstr_date2");
        if (changed.Values.Any(task => task.HasNewProgress))
            file["TASK"].Require("status_code", "act_start_date", "act_end_date", "remain_drtn_hr_cnt");
        var nextExpense =
            file["PROJCOST"].Rows.Select(row => (long)(row.Number("cost_item_id") ?? 0)).DefaultIfEmpty().Max();
        Dictionary<string, DateTime?> finishes = [];
        var ends = revision.Tasks.Values.Where(task => task.Task.IsActivity)
            .ToDictionary(task => task.Task.Key, task => task.Finish);
        foreach (var row in file["TASK"].Rows)
        {
            if (ends.TryGetValue(row["task_id"], out var end))
                finishes[row["proj_id"]] = ToolTask.Later(finishes.GetValueOrDefault(row["proj_id"]), end);
            if (!changed.TryGetValue(row["task_id"], out var task))
                continue;
            Revise(row, task, revision.Status);
            var item = task.Way == "" ? "Revised price" : task.Way;
            if (Math.Abs(task.ExtraCost) >= 0.005)
                AddExpense(file, ++nextExpense, row, item, task.ExtraCost, task.HasFinished);
        }

        foreach (var row in file["TASKRSRC"].Rows)
        {
            if (!changed.TryGetValue(row["task_id"], out var task))
                continue;
            if (task.Assignments.GetValueOrDefault($"{row.Line}", AssignmentRevision.Same) is { } factors)
                Revise(row, task, factors);
            else
                row.Remove();
        }

        var projects = XerProject.Of(file, null).Where(project => !project.IsPartial);
        foreach (var row in projects.Select(project => project.Row))
        {
            if (!finishes.TryGetValue(row["proj_id"], out var finish))
                continue;
            row.Set("scd_end_date", finish);
            if (revision.HasNewStatus)
                row.Set("last_recalc_date", revision.Status);
        }
    }

    public static void AddExpense(XerFile file, long key, XerRow task, string name, double cost, bool isSpent) =>
        file["PROJCOST"].Add(ExpenseFields).Set("cost_item_id", key.ToString(CultureInfo.InvariantCulture))
            .Set("proj_id", task["proj_id"]).Set("task_id", task["task_id"]).Set("cost_name", name)
            .Set("target_qty", 1).Set("cost_per_qty", cost).Set("target_cost", cost)
            .Set("act_cost", isSpent ? cost : 0).Set("remain_cost", isSpent ? 0 : cost)
            .Set("cost_load_type", "CL_Uniform").Set("auto_compute_act_flag", "N");

    /// <summary>Gives an activity's row its dates, durations, progress and hold.</summary>
    public static void Revise(XerRow row, TaskRevision task, DateTime? status)
    {
        var left = task.Task.Kind == TaskKind.Span
            ? Math.Max(0, task.Task.Calendar.Between(task.Resume, task.Finish))
            : task.Remaining;
        if (task.HasFinished ? task.HasNewProgress : left != task.Task.Remaining || row["remain_drtn_hr_cnt"] == "")
            row.Set("remain_drtn_hr_cnt", left / 60.0).Set("expect_end_date", "");
        if (!task.HasBegun && (left != task.Task.Remaining || row["target_drtn_hr_cnt"] == ""))
            row.Set("target_drtn_hr_cnt", left / 60.0);
        if (task.HasNewProgress)
        {
            row.Set("status_code", task.HasFinished ? "TK_Complete" : task.HasBegun ? "TK_Active" : "TK_NotStart");
            row.Set("phys_complete_pct", task.HasFinished ? 100 : row.Number("phys_complete_pct") ?? 0);
            row.Set("act_start_date", task.HasBegun ? task.Start : null)
                .Set("act_end_date", task.HasFinished ? task.Finish : null);
        }

        if (task.IsMoved || task.HasNewProgress)
        {
            SetDates(row, task);
            row.Set("early_start_date", task.HasFinished ? status : task.Resume)
                .Set("early_end_date", task.HasFinished ? status : task.Finish);
            row.Set("expect_end_date", "");
        }

        if (task.IsHeld)
            Hold(row, task);
    }

    /// <summary>
    /// Gives an activity or one of its assignments the dates of what remains, and until it begins, its planned ones.
    /// </summary>
    public static void SetDates(XerRow row, TaskRevision task)
    {
        row.Set("restart_date", task.HasFinished ? null : task.Resume)
            .Set("reend_date", task.HasFinished ? null : task.Finish);
        if (!task.HasBegun || row["target_start_date"] == "")
            row.Set("target_start_date", task.Start).Set("target_end_date", task.Finish);
    }

    // The hold is later than any early constraint, which it replaces. A late one goes on as the second.
    private static void Hold(XerRow row, TaskRevision task)
    {
        var late = row["cstr_type"] switch
        {
            "CS_MSO" or "CS_MSOB" => "CS_MSOB",
            "CS_MEO" or "CS_MEOB" => "CS_MEOB",
            _ => null,
        };
        if (late is not null)
            row.Set("cstr_type2", late).Set("cstr_date2", row["cstr_date"]);
        else if (row["cstr_type2"] is "CS_MSOA" or "CS_MEOA")
            row.Set("cstr_type2", "").Set("cstr_date2", "");

        // Neither a finish milestone nor work under way has a start to constrain.
        var isByFinish = task.HasBegun || row["task_type"] == "TT_FinMile";
        row.Set("cstr_type", isByFinish ? "CS_MEOA" : "CS_MSOA")
            .Set("cstr_date", isByFinish ? task.Finish : task.Start);
    }

    private static void Revise(XerRow row, TaskRevision task, AssignmentRevision factors)
    {
        if (task.IsMoved && row["act_end_date"] == "")
            SetDates(row, task);
        Scale(factors.Units, "remain_qty_per_hr", "target_qty_per_hr");
        Scale(factors.Work, "remain_qty", "target_qty");
        Scale(factors.Cost, "remain_cost", "target_cost");
        // A curve or a lag that was drawn for the old duration would not fit the new one.
        if (task.Duration != task.Task.Duration)
            row.Set("remain_crv", "").Set("target_crv", "").Set("relag_drtn_hr_cnt", 0)
                .Set("target_lag_drtn_hr_cnt", 0);

        void Scale(double factor, params string[] fields)
        {
            foreach (var field in fields.Where(field => factor != 1 && row[field] != ""))
                row.Set(field, factor * row.Number(field) ?? 0);
        }
    }
}
