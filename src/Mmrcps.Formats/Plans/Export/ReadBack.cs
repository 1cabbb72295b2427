using Mmrcps.Formats.Plans.Import;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Compares the dates that were promised with those that the written file gives when it is rescheduled.
/// </summary>
internal static class ReadBack
{
    /// <param name="revision">What was written. It takes the note.</param>
    /// <param name="written">What was read back.</param>
    /// <param name="schedule">Its early dates.</param>
    /// <returns>The tasks whose dates differ, the earliest first.</returns>
    public static List<ToolTask> Compare(PlanRevision revision, ImportedPlan written, Schedule schedule)
    {
        var project = written.Document.Project;
        var clock = new ProjectClock(project, written.Plan.Calendar, ProjectClock.Midnight(project.Calendar.StartDate));
        var keys = written.Plan.Tasks.Where(task => task.IsActivity).ToDictionary(task => task.Id, task => task.Key);
        var found = schedule.Activities.ToDictionary(
            entry => keys[entry.ActivityId],
            entry => clock.Span(entry.Start, entry.StartDate, entry.Finish, entry.FinishDate));
        var differing = revision.Activities
            .Where(revised => !revised.HasFinished)
            .Where(revised => !found.TryGetValue(revised.Task.Key, out var dates) || Differs(revised, dates))
            .OrderBy(revised => revised.Resume).ToList();
        if (differing is not [var first, ..])
            return [];

        var end = found.Values.Max(dates => dates.Finish);
        var outcome = end == revision.Finish
            ? $"Rescheduled, the file keeps its finish, but the dates of {differing.Count:N0} of its activities change."
            : $"Rescheduled, the file finishes at {ClockText.Of(end)}, not at {ClockText.Of(revision.Finish)}.";
        var change = found.TryGetValue(first.Task.Key, out var now)
            ? $"which runs from {Span(now.Start, now.Finish)}, not from {Span(first.Start, first.Finish)}"
            : "which is no longer an activity";
        revision.Notes.Add($"{outcome} The first activity that differs is {Wording.Quote(first.Task.Id)}, {change}.");
        return differing.ConvertAll(revised => revised.Task);
    }

    // A tool may show the same moment of work on either side of a night.
    private static bool Differs(TaskRevision revised, (DateTime Start, DateTime Finish) found) =>
        revised.Task.Calendar.Between(revised.Start, found.Start) != 0
            || revised.Task.Calendar.Between(revised.Finish, found.Finish) != 0;

    private static string Span(DateTime start, DateTime finish) => $"{ClockText.Of(start)} to {ClockText.Of(finish)}";
}
