using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>Gives each task of a revision the dates and the progress that a schedule has for it.</summary>
/// <param name="revision">Takes the dates.</param>
/// <param name="clock">Turns the schedule's periods into times.</param>
/// <param name="formerStatus">The date up to which the file has its progress.</param>
internal sealed class ScheduleExport(PlanRevision revision, ProjectClock clock, DateTime? formerStatus)
{
    private readonly ToolPlan plan = revision.Plan;

    /// <param name="task">The task as the file has it.</param>
    /// <param name="before">Its activity as that was read, unless it is new.</param>
    /// <param name="activity">Its activity now.</param>
    /// <param name="entry">Its row of the schedule.</param>
    public TaskRevision Add(ToolTask task, Activity? before, Activity activity, ScheduledActivity entry)
    {
        var mode = activity.FindMode(entry.ModeId)!;
        var (given, read) = (activity.Progress, before?.Progress);
        var (start, finish) = clock.Span(entry.Start, entry.StartDate, entry.Finish, entry.FinishDate);
        var hasBegun = entry.State != ActivityState.Unspecified;
        var hasFinished = entry.State == ActivityState.Finished;

        // An actual date of the file's stands, unless the project gives another.
        if (hasBegun && task.HasBegun
            && given is { HasActualStart: false }
            && (given.ActualStartDate is "" || given.ActualStartDate == read?.ActualStartDate))
            start = task.Start!.Value;
        if (hasFinished && task.HasFinished && given?.ActualFinishDate == read?.ActualFinishDate)
            finish = task.Finish!.Value;
        finish = finish < start ? start : finish;

        var resume = clock.Start(entry.HasResume, entry.Resume, entry.ResumeDate) ?? start;
        var remaining = 0;
        if (!hasFinished)
        {
            // For work that has not begun, a remaining duration is a new estimate that overrides the mode's.
            remaining = hasBegun || given?.HasRemainingDuration is true
                ? Minutes(task, resume, finish)
                : clock.Length(mode.Duration);
        }

        var duration = hasBegun ? clock.Length(mode.Duration) : remaining;
        var percent = PercentOf(given);
        var workedUntil = hasFinished ? finish : Moments.Earlier(plan.Status, resume)!.Value;
        var worked = hasBegun ? Worked(task, start, workedUntil) : 0;
        var hasNewMode = before is not null && mode.Id != PlanImport.PresentMode;
        var modeName = mode.PartnerId == "" ? entry.ModeId : $"{entry.ModeId} by {mode.PartnerId}";
        var revised = revision.Tasks[task] = new TaskRevision(task, start, finish)
        {
            Resume = resume,
            HasBegun = hasBegun,
            HasFinished = hasFinished,
            Duration = duration,
            Remaining = remaining,
            Worked = percent is null || hasFinished ? worked : Math.Clamp(duration - remaining, 0, worked),
            Percent = percent,
            NewMode = hasNewMode ? modeName : "",
        };
        if (hasNewMode || (before is not null && revised.HasNewDuration))
            revision.Notes.Add("These have a new duration or mode", task.Id);
        if (before is not null && revised.HasNewProgress && (entry.BeganModeId == "" || revised.HasNewStart))
            revision.Notes.Add("These have new progress", task.Id);
        return revised;
    }

    /// <summary>Gives the summaries and the plan as a whole their dates, once the activities have theirs.</summary>
    public void AddGroups(Schedule schedule)
    {
        var first = revision.Tasks.Values.Min(revised => revised.Start);
        revision.Finish = revision.Tasks.Values.Max(revised => revised.Finish);
        var groups = schedule.Groups.ToDictionary(group => group.GroupId);
        foreach (var task in plan.Tasks.Where(task => task.Kind is TaskKind.Summary or TaskKind.LevelOfEffort))
        {
            if (SpanOf(task) is not var (start, finish))
                continue;
            revision.Tasks[task] = new TaskRevision(task, task.HasBegun ? task.Start ?? start : start, finish)
            {
                Resume = Moments.Later(plan.Status, start)!.Value,
            };
        }

        (DateTime Start, DateTime Finish)? SpanOf(ToolTask task) => task switch
        {
            { Anchor: Anchor.Manual, Start: { } from, Finish: { } until } => (from, until),
            _ when groups.TryGetValue(task.Id, out var group) =>
                clock.Span(group.Start, group.StartDate, group.Finish, group.FinishDate),
            { Id: "" } => (first, revision.Finish),
            { IsAdded: true, Kind: TaskKind.LevelOfEffort } => (first, first),
            _ => null,
        };
    }

    private static double? PercentOf(V1.Progress? progress) =>
        progress is { HasPercentComplete: true, HasRemainingDuration: false } ? progress.PercentComplete : null;

    private static int Minutes(ToolTask task, DateTime from, DateTime until) =>
        (int)Math.Clamp(task.Calendar.Between(from, until), 0, FileLimits.Minutes);

    // Work that was under way keeps what the file says was done, and adds the time since it was to go on.
    private int Worked(ToolTask task, DateTime start, DateTime until)
    {
        var whole = Minutes(task, start, until);
        var since = plan.IsPrimavera ? formerStatus : task.Resume;
        return task is { HasBegun: true, HasFinished: false } && start == task.Start && since is { } time
            ? task.Worked + Math.Min(whole, Minutes(task, time, until))
            : whole;
    }
}
