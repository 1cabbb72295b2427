using Mmrcps.Formats.Plans;

namespace Mmrcps.Formats.Xer;

/// <summary>Writes the rows of activities: their own fields, their constraints and their expenses.</summary>
internal sealed class XerTaskWriter(
    XerFile file, PlanRevision revision, ToolNames names, Func<ToolTask, string> projectOf)
{
    private const int LongestCode = 40;
    private const int LongestName = 120;

    private static readonly string[] Slots = ["", "2"];

    /// <summary>
    /// Gives an activity or one of its assignments the dates of what remains, and until it begins, its planned ones.
    /// </summary>
    public static void SetDates(XerRow row, TaskRevision task, DateTime resume, DateTime finish)
    {
        row.Update(
            ("restart_date", task.HasFinished ? null : resume), ("reend_date", task.HasFinished ? null : finish));
        if (!task.HasBegun || row["target_start_date"] == "")
            row.Update(("target_start_date", task.HasBegun ? task.Start : resume), ("target_end_date", finish));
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
            if (!revision.Tasks.TryGetValue(task, out var dates))
                continue;
            if (task.Edits.HasFlag(TaskEdits.Kind) || (task.Edits.HasFlag(TaskEdits.Calendar) && task.FollowsResources))
                row.Set(("task_type", TypeOf(dates)));
            if (dates.IsRescheduled)
                Reschedule(row, dates);
            if (task.IsActivity && (task.Edits & (TaskEdits.EarlyDates | TaskEdits.LatestFinish)) != 0)
                Constrain(row, task);
        }

        WriteExpenses();
    }

    private static string TypeOf(TaskRevision dates) => dates.Task.Kind switch
    {
        TaskKind.Span => "TT_LOE",
        // Work that took time is no milestone, whatever was planned.
        _ when dates.Duration > 0 || dates.Start != dates.Finish => "TT_Task",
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

    private void Reschedule(XerRow row, TaskRevision dates)
    {
        var (task, status) = (dates.Task, revision.Plan.Status);
        var left = task.Kind == TaskKind.Span
            ? Math.Max(0, task.Calendar.Between(dates.Resume, dates.Finish))
            : dates.Remaining;
        var isRecounted = task.Edits.HasFlag(TaskEdits.Calendar);
        if (left != task.Remaining || isRecounted || row["remain_drtn_hr_cnt"] == "")
            row.Set(("remain_drtn_hr_cnt", left / 60.0));
        if (!task.HasBegun && (task.Kind == TaskKind.Span ? left : dates.Duration) is var planned
            && (planned != task.Duration || isRecounted || row["target_drtn_hr_cnt"] == ""))
            row.Set(("target_drtn_hr_cnt", planned / 60.0));
        if (dates.HasNewProgress)
        {
            row.Set(("status_code", dates.HasFinished ? "TK_Complete" : dates.HasBegun ? "TK_Active" : "TK_NotStart"));
            if (dates.HasNewStart)
                row.Set(("act_start_date", dates.HasBegun ? dates.Start : null));
            if (dates.HasNewFinish)
                row.Set(("act_end_date", dates.HasFinished ? dates.Finish : null));
            var startsAfresh = !dates.HasBegun || task.HasFinished;
            if ((dates.HasFinished ? 100 : dates.Percent ?? (startsAfresh ? 0 : null)) is { } done)
                row.Update(("phys_complete_pct", done));
        }

        SetDates(row, dates, dates.Resume, dates.Finish);
        row.Set(
            ("early_start_date", dates.HasFinished ? status : dates.Resume),
            ("early_end_date", dates.HasFinished ? status : dates.Finish),
            ("expect_end_date", null));
    }

    // A constraint to start or finish on a date is an early and a late one together, and either half may stay.
    private void Constrain(XerRow row, ToolTask task)
    {
        var present = Slots.Select(slot => (Type: row[$"cstr_type{slot}"], Date: row.Date($"cstr_date{slot}")))
            .ToList();
        (string Type, DateTime? Date)[] early = task.Edits.HasFlag(TaskEdits.EarlyDates)
            ? [
                (task.IsLate ? "CS_ALAP" : "", null),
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
        var settled = revision.Tasks.Values.Where(row => row is { HasNewProgress: true, HasFinished: true } or
        { HasNewProgress: true, HasBegun: false }).ToDictionary(row => row.Task.Key, row => row.HasFinished);
        foreach (var row in file["PROJCOST"].Rows.Where(row => settled.ContainsKey(row["task_id"])))
            Spend(row, XerResources.CostOfExpense(row), settled[row["task_id"]]);
        foreach (var task in revision.Tasks.Values.Where(task => task.ExtraCost != 0))
        {
            var name = task.Way != "" ? task.Way : task.Task.IsAdded ? "Fixed cost" : "Revised price";
            var row = file["PROJCOST"].Add()
                .Set(("proj_id", projectOf(task.Task)), ("task_id", task.Task.Key))
                .Set(("cost_name", ToolNames.Cut(name, LongestName)))
                .Update(("cost_per_qty", task.ExtraCost), ("target_cost", task.ExtraCost));
            Spend(row, task.ExtraCost, task.HasFinished);
        }

        static void Spend(XerRow row, double cost, bool isSpent) =>
            row.Set(("act_cost", isSpent ? cost : 0), ("remain_cost", isSpent ? 0 : cost));
    }
}
