using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Xer;

/// <summary>Writes the rows of activities: their own fields, their constraints and their expenses.</summary>
internal sealed class XerTaskWriter(
    XerFile file, PlanRevision revision, ToolNames names, Func<ToolTask, string> projectOf)
{
    private const int LongestCode = 40;
    private const int LongestName = 120;

    // The endings of the fields for an activity's primary and secondary constraints.
    private static readonly string[] Slots = ["", "2"];

    /// <summary>
    /// Gives an activity or one of its assignments the dates of what remains, and until it begins, its planned ones.
    /// </summary>
    public static void SetDates(XerRow row, TaskRevision revised, DateTime resume, DateTime finish)
    {
        row.Update(
            ("restart_date", revised.HasFinished ? null : resume), ("reend_date", revised.HasFinished ? null : finish));
        if (!revised.HasBegun || row["target_start_date"] == "")
            row.Update(("target_start_date", revised.HasBegun ? revised.Start : resume), ("target_end_date", finish));
    }

    /// <param name="partOf">Gives the key of the part of the breakdown that a task is in.</param>
    /// <param name="calendarOf">Gives the key of a task's calendar.</param>
    public void Write(Func<ToolTask, string> partOf, Func<ToolTask, string> calendarOf)
    {
        var tasks = revision.Plan.Tasks.FindAll(task => task.Kind != TaskKind.Summary);
        var changed = tasks.Where(task => !task.IsAdded && IsChanged(task)).ToDictionary(task => task.Key);
        var rows = file["TASK"].Rows.Where(row => changed.ContainsKey(row["task_id"]))
            .Select(row => (Task: changed[row["task_id"]], Row: row));
        var codes = ToolNames.Taken(tasks.Where(task => !task.IsAdded).Select(task => task.Id));
        foreach (var (task, row) in
            rows.Concat(tasks.Where(task => task.IsAdded).Select(task => (task, Add(task, codes)))))
        {
            if (task.Edits.HasFlag(TaskEdits.Name))
                row.Set(("task_name", names.Name(task.Name, LongestName, task.Id)));
            if (task.Edits.HasFlag(TaskEdits.Parent))
                row.Set(("wbs_id", partOf(task)));
            if (task.Edits.HasFlag(TaskEdits.Calendar))
                row.Set(("clndr_id", calendarOf(task)));
            if (!revision.Tasks.TryGetValue(task, out var revised))
                continue;
            if (task.Edits.HasFlag(TaskEdits.Kind) || (task.Edits.HasFlag(TaskEdits.Calendar) && task.FollowsResources))
                row.Set(("task_type", TypeOf(revised)));
            if (revised.IsRescheduled)
                Reschedule(row, revised);
            if (task.IsActivity && (task.Edits & (TaskEdits.EarlyDates | TaskEdits.LatestFinish)) != 0)
                Constrain(row, task);
        }

        WriteExpenses();
    }

    private static string TypeOf(TaskRevision revised) => revised.Task.Kind switch
    {
        TaskKind.LevelOfEffort => "TT_LOE",
        // Work that took time is no milestone, whatever was planned.
        _ when revised.Duration > 0 || revised.Start != revised.Finish => "TT_Task",
        TaskKind.StartMilestone => "TT_Mile",
        _ => "TT_FinMile",
    };

    private bool IsChanged(ToolTask task) =>
        task.Edits != TaskEdits.None || revision.Tasks.GetValueOrDefault(task)?.IsRescheduled is true;

    private XerRow Add(ToolTask task, HashSet<string> codes)
    {
        var row = file["TASK"].Add().Set(
            ("proj_id", projectOf(task)), ("task_code", names.Code(task.Id, LongestCode, codes)));
        task.Key = row["task_id"];
        return row;
    }

    private void Reschedule(XerRow row, TaskRevision revised)
    {
        var (task, status) = (revised.Task, revision.Plan.Status);
        var left = task.Kind == TaskKind.LevelOfEffort
            ? Math.Max(0, task.Calendar.Between(revised.Resume, revised.Finish))
            : revised.Remaining;
        var isRecounted = task.Edits.HasFlag(TaskEdits.Calendar);
        if (left != task.Remaining || isRecounted || row["remain_drtn_hr_cnt"] == "")
            row.Set(("remain_drtn_hr_cnt", left / 60.0));
        var planned = task.Kind == TaskKind.LevelOfEffort ? left : revised.Duration;
        if (!task.HasBegun && (planned != task.Duration || isRecounted || row["target_drtn_hr_cnt"] == ""))
            row.Set(("target_drtn_hr_cnt", planned / 60.0));
        if (revised.HasNewProgress)
            SetProgress(row, revised);

        SetDates(row, revised, revised.Resume, revised.Finish);
        row.Set(
            ("early_start_date", revised.HasFinished ? status : revised.Resume),
            ("early_end_date", revised.HasFinished ? status : revised.Finish),
            ("expect_end_date", null));
    }

    private static void SetProgress(XerRow row, TaskRevision revised)
    {
        var (status, percent) = revised switch
        {
            { HasFinished: true } => ("TK_Complete", 100),
            { HasBegun: false } => ("TK_NotStart", revised.Percent ?? 0),
            { Task.HasFinished: true } => ("TK_Active", revised.Percent ?? 0),
            _ => ("TK_Active", revised.Percent),
        };
        row.Set(("status_code", status));
        if (revised.HasNewStart)
            row.Set(("act_start_date", revised.ActualStart));
        if (revised.HasNewFinish)
            row.Set(("act_end_date", revised.ActualFinish));
        if (percent is not null)
            row.Update(("phys_complete_pct", percent));
    }

    // "Start on" (CS_MSO) is "on or after" (CS_MSOA) and "on or before" (CS_MSOB) together, and likewise "finish on"
    // (CS_MEO). If only one half is edited, the other stays.
    private void Constrain(XerRow row, ToolTask task)
    {
        var present = Slots.Select(slot => (Type: row[$"cstr_type{slot}"], Date: row.Date($"cstr_date{slot}")))
            .ToList();
        (string Type, DateTime? Date)[] early = task.Edits.HasFlag(TaskEdits.EarlyDates)
            ? [
                (task.IsAlap ? "CS_ALAP" : "", null),
                Dated("CS_MSOA", task.EarliestStart),
                Dated("CS_MEOA", task.EarliestFinish),
            ]
            : [.. present.Select(one => one.Type == "CS_ALAP" ? one : Half(one, 'A'))];
        (string Type, DateTime? Date)[] late = task.Edits.HasFlag(TaskEdits.LatestFinish)
            ? [Dated("CS_MEOB", task.LatestFinish)]
            : [.. present.Select(one => Half(one, 'B'))];
        var wanted = present.Where(one => one.Type is "CS_MANDSTART" or "CS_MANDFIN").Concat(early).Concat(late)
            .Where(one => one.Type != "").ToList();
        foreach (var (i, slot) in Slots.Index())
        {
            var (type, date) = wanted.ElementAtOrDefault(i);
            row.Set(($"cstr_type{slot}", type), ($"cstr_date{slot}", date));
        }

        if (wanted.Count > Slots.Length)
            revision.Notes.Add("Primavera has room for two constraints, so these lose their latest date", task.Id);

        static (string, DateTime?) Dated(string type, DateTime? date) => (date is null ? "" : type, date);

        static (string, DateTime?) Half((string Type, DateTime? Date) one, char side) =>
            Array.Find(["CS_MSO", "CS_MEO"], on => one.Type == on || one.Type == on + side) is { } stem
                ? (stem + side, one.Date)
                : ("", null);
    }

    private void WriteExpenses()
    {
        // An expense is spent once its activity finishes, and is unspent again if the activity's progress is taken off.
        var settled = revision.Tasks.Values
            .Where(revised => revised.HasNewProgress && (revised.HasFinished || !revised.HasBegun))
            .ToDictionary(revised => revised.Task.Key, revised => revised.HasFinished);
        foreach (var row in file["PROJCOST"].Rows.Where(row => settled.ContainsKey(row["task_id"])))
            Spend(row, XerResourceReader.CostOfExpense(row), settled[row["task_id"]]);
        foreach (var revised in revision.Tasks.Values.Where(revised => revised.ExtraCost != 0))
        {
            var name = revised switch
            {
                { NewMode: not "" } => revised.NewMode,
                { Task.IsAdded: true } => "Fixed cost",
                _ => "Revised price",
            };
            var row = file["PROJCOST"].Add()
                .Set(("proj_id", projectOf(revised.Task)), ("task_id", revised.Task.Key))
                .Set(("cost_name", ToolNames.Cut(name, LongestName)))
                .Update(("cost_per_qty", revised.ExtraCost), ("target_cost", revised.ExtraCost));
            Spend(row, revised.ExtraCost, revised.HasFinished);
        }

        static void Spend(XerRow row, double cost, bool isSpent) =>
            row.Set(("act_cost", isSpent ? cost : 0), ("remain_cost", isSpent ? 0 : cost));
    }
}
