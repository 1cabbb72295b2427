using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>Reads an activity's own row: its kind, length, progress and constraints.</summary>
internal static class XerTaskReader
{
    // A mistyped actual date makes Primavera stretch the original duration to fit it, at times by a century.
    private const int LongestLikelyHours = 100_000;

    public static ToolTask Read(XerRow row, XerProject project, WorkCalendar calendar, Remarks remarks)
    {
        var type = row["task_type"];
        var task = new ToolTask(row["task_id"], calendar)
        {
            Id = row.Text("task_code") is not "" and var code ? code : row["task_id"],
            Name = row.Text("task_name"),
            Location = row.Location,
            Kind = type switch
            {
                _ when !project.IsRead => TaskKind.Absent,
                "TT_LOE" or "TT_WBS" => TaskKind.LevelOfEffort,
                _ => TaskKind.Work,
            },
            FollowsResources = type == "TT_Rsrc",
            Floor = project.IsPartial ? null : Moments.Later(project.DataDate, project.Start),
            Anchor = project.IsRead && !project.IsPartial ? Anchor.None : Anchor.Manual,
            IsExternal = project.IsPartial,
        };
        if (type is not ("" or "TT_Task" or "TT_Rsrc" or "TT_Mile" or "TT_FinMile" or "TT_LOE" or "TT_WBS"))
            remarks.Fault(row.Location, $"{Wording.Quote(type)} in task_type is not a type of activity.");
        ReadProgress(row, task, project, isMilestone: type is "TT_Mile" or "TT_FinMile", remarks);
        if (task is { Kind: TaskKind.Work, Duration: 0 } && type != "TT_FinMile")
            task.Kind = TaskKind.StartMilestone;
        if (!task.IsActivity || task.HasFinished)
            return task;

        if (project.IsPartial)
            remarks.Note(
                row.Location,
                $"{Wording.Quote(task.Id)} is in a project that was not exported, so it is neither shortened " +
                "nor started sooner.");
        ReadConstraint(row["cstr_type"], row.Date("cstr_date"), task, remarks);
        ReadConstraint(row["cstr_type2"], row.Date("cstr_date2"), task, remarks);
        // These stand for links to projects that the file does not have.
        task.Floor = Moments.Later(task.Floor, row.Date("external_early_start_date"));
        task.LatestFinish = Moments.Earlier(task.LatestFinish, row.Date("external_late_end_date"));
        if (type == "TT_FinMile" && task.Floor is { } floor && calendar.LastEnd(floor) != floor)
            task.Floor = calendar.NextStart(floor);
        if (project.UsesExpectedFinishes && type is not ("TT_Mile" or "TT_FinMile")
            && row.Date("expect_end_date") is { } expected)
            ReadExpectedFinish(task, expected, remarks);
        return task;
    }

    // Each time that Primavera schedules, it makes what remains last until the expected finish.
    private static void ReadExpectedFinish(ToolTask task, DateTime expected, Remarks remarks)
    {
        var (saved, name) = (task.RemainingStart, Wording.Quote(task.Id));
        var from = task.HasBegun || saved is not null ? Moments.Later(saved, task.Floor) : null;
        if (from is null)
            task.EarliestFinish = Moments.Later(task.EarliestFinish, expected);
        else if (task.Calendar.Between(from.Value, expected) is > 0 and <= FileLimits.Minutes and var left)
        {
            task.Kind = TaskKind.Work;
            task.HasExpectedFinish = true;
            task.SetRemaining((int)left);
            task.Finish = expected;
        }
        else
        {
            remarks.Note(
                task.Location, $"{name} keeps its saved duration, as its expected finish has passed.");
            return;
        }

        remarks.Note(task.Location, $"{name} lasts until its expected finish, {ClockText.Of(expected)}.");
    }

    private static void ReadProgress(XerRow row, ToolTask task, XerProject project, bool isMilestone, Remarks remarks)
    {
        var (start, finish) = (row.Date("act_start_date"), row.Date("act_end_date"));
        // Levelling moves the remaining dates, and may leave the early ones.
        var resume = row.Date("early_start_date") ?? row.Date("restart_date");
        var end = row.Date("early_end_date") ?? row.Date("reend_date") ?? row.Date("target_end_date");
        task.HasBegun = (start ?? finish) is not null || row["status_code"] is "TK_Active" or "TK_Complete";
        task.HasFinished = finish is not null || row["status_code"] == "TK_Complete" || (isMilestone && task.HasBegun);
        var isStretched = (task.HasBegun || !task.IsActivity) && row.Number("target_drtn_hr_cnt") > LongestLikelyHours;
        var planned = isStretched ? null : row.Minutes("target_drtn_hr_cnt");
        var left = row.Minutes("remain_drtn_hr_cnt");
        if (!isMilestone)
        {
            task.Remaining = task.HasFinished ? 0 : Math.Max(0, left ?? planned ?? 0);
            task.Duration = task.HasBegun && planned > 0 ? planned.Value : task.Remaining;
        }
        if (!task.HasBegun)
        {
            // A milestone has only one of its two dates saved.
            task.Start = resume ?? row.Date("target_start_date") ?? (isMilestone ? end : null);
            task.Finish = end ?? (isMilestone ? task.Start : null);
            return;
        }

        task.Start = start ?? finish ?? row.Date("target_start_date") ?? project.DataDate;
        task.Resume = task.HasFinished ? null : resume;
        task.Finish = task.HasFinished ? Moments.Later(finish, task.Start) : end;
        if ((task.Start, task.HasFinished ? task.Finish : project.DataDate) is ({ } from, { } until))
            task.Worked = (int)Math.Clamp(task.Calendar.Between(from, until), 0, FileLimits.Minutes);
        if (task.IsActivity && !isMilestone && (isStretched || task is { Duration: 0, HasFinished: false }))
            task.Duration = Math.Min(task.Worked + task.Remaining, FileLimits.Minutes);
        if (isStretched && task.IsActivity && !isMilestone)
        {
            remarks.Note(
                row.Location,
                $"{Wording.Quote(task.Id)} has begun, so its unlikely original duration is set aside.");
        }

        if (task.Start is null)
            remarks.Fault(row.Location, $"{Wording.Quote(task.Id)} has begun, but has no actual start.");
        else if (finish < start || (start ?? finish) is null)
            remarks.Note(
                row.Location,
                $"The actual dates of {Wording.Quote(task.Id)} are missing or backwards, so its start is taken for "
                + "both.");
        if (!task.HasFinished && row["suspend_date"] != "")
            task.Floor = Moments.Later(task.Floor, row.Date("resume_date"));
    }

    private static void ReadConstraint(string type, DateTime? date, ToolTask task, Remarks remarks)
    {
        // MSO is "start on" and MEO is "finish on". A final A adds "or after", and a final B adds "or before".
        var isOnStart = type is "CS_MSO" or "CS_MSOA" or "CS_MSOB" or "CS_MANDSTART";
        var isOnFinish = type is "CS_MEO" or "CS_MEOA" or "CS_MEOB" or "CS_MANDFIN";
        task.IsAlap |= type == "CS_ALAP";
        if (type is "" or "CS_ASAP" or "CS_ALAP" || (isOnStart && task.HasBegun))
            return;
        if (date is null || !(isOnStart || isOnFinish))
        {
            remarks.Note(
                task.Location, $"The constraint {Wording.Quote(type)} is not known or has no date, and is set aside.");
            return;
        }

        var from = type is "CS_MSOB" or "CS_MEOB" ? null : date;
        var until = type is "CS_MSOA" or "CS_MEOA" ? null : date;
        if (isOnStart)
            (task.EarliestStart, task.LatestStart) = (from ?? task.EarliestStart, until ?? task.LatestStart);
        else
            (task.EarliestFinish, task.LatestFinish) = (from ?? task.EarliestFinish, until ?? task.LatestFinish);
        if (type is "CS_MANDSTART" or "CS_MANDFIN" && task.Anchor == Anchor.None)
            task.Anchor = Anchor.Mandatory;
    }
}
