using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>Compares the dates that were promised with those that the written file gives when it is rescheduled.</summary>
internal static class ReadBack
{
    /// <param name="revision">What was written. It takes the note.</param>
    /// <param name="written">The plan in the written file.</param>
    /// <param name="project">That plan's project.</param>
    /// <param name="schedule">Its early dates.</param>
    public static void Compare(PlanRevision revision, ToolPlan written, Project project, Schedule schedule)
    {
        var clock = new ProjectClock(project, written.Calendar, ProjectClock.Midnight(project.Calendar.StartDate));
        var ids = written.Tasks.Where(task => task.IsActivity).ToDictionary(task => task.Key, task => task.Id);
        var found = schedule.Activities.ToDictionary(
            entry => entry.ActivityId, entry => clock.Span(entry.Start, entry.StartDate, entry.Finish, entry.FinishDate));
        var differing = revision.Tasks.Values.Where(row => row.Task.IsActivity && ids.ContainsKey(row.Task.Key))
            .Select(row => (Row: row, Found: found[ids[row.Task.Key]]))
            .Where(pair => !IsSame(pair.Row, pair.Row.Start, pair.Found.Start)
                || !IsSame(pair.Row, pair.Row.Finish, pair.Found.Finish))
            .OrderBy(pair => pair.Row.Resume).ToList();
        if (differing is not [var (first, (start, finish)), ..])
            return;

        var end = found.Values.Max(dates => dates.Finish);
        var outcome = end == revision.Finish
            ? $"Rescheduled, the file keeps its finish, but {differing.Count:N0} of its activities get other dates."
            : $"Rescheduled, the file finishes at {ClockText.Of(end)}, not at {ClockText.Of(revision.Finish)}.";
        revision.Notes.Add(
            $"{outcome} The first activity that differs is {Wording.Quote(first.Task.Id)}, which runs from "
            + $"{ClockText.Of(start)} to {ClockText.Of(finish)}, not from {ClockText.Of(first.Start)} to "
            + $"{ClockText.Of(first.Finish)}.");
    }

    private static bool IsSame(TaskRevision row, DateTime one, DateTime other) =>
        row.Task.Calendar.Between(one, other) == 0;
}
