using System.Globalization;
using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Writes the records of tasks. A new one has a fixed duration, so that its resources do not change that.
/// </summary>
internal sealed class MspdiTaskWriter(
    PlanRevision revision, ToolNames names, MspdiCalendarWriter calendars, MspdiCodeWriter codes, MspdiTotals totals,
    XNamespace xml)
{
    // The units that lengths are shown in. The next code after each is for elapsed time.
    public const int Days = 7;
    private const int Percent = 19;

    private const int LongestName = 255;

    private readonly ToolPlan plan = revision.Plan;
    private readonly HashSet<string> removed = [.. revision.Removed.Select(task => task.Key)];
    private readonly ILookup<ToolTask, ToolLink> removedLinks =
        revision.RemovedLinks.ToLookup(one => one.Task, one => one.Link);
    private string? idField;

    // The activities of each summary that has some with new progress.
    private ILookup<ToolTask, TaskRevision> Progressed => field ??= MembersOf(
        [.. revision.Tasks.Values.Where(row => row.HasNewProgress).SelectMany(row => row.Task.Ancestors)]);

    public static bool IsBlank(XElement record) => record.Get("IsNull") is "1" or "true";

    /// <summary>
    /// Gives each new task its UID. An id that can be one stays, so that the file reads back with it.
    /// </summary>
    /// <param name="contents">Knows which are free.</param>
    /// <param name="field">The field that keeps each task's id, if the file has one.</param>
    public void Number(MspdiContents contents, string? field)
    {
        idField = field;
        var added = plan.Tasks.FindAll(task => task.IsAdded);
        foreach (var task in added.Where(task => NumberOf(task) is { } uid && contents.Take("Task", uid)))
            task.Key = task.Id;
        foreach (var task in added.Where(task => task.Key == ""))
        {
            task.Key = contents.TakeNext("Task");
            if (field is null || task.Id.All(char.IsAsciiDigit))
                revision.Notes.AddItem(
                    "MS Project knows these by other UIDs", $"{Wording.Quote(task.Id)} as {task.Key}");
        }

        static int? NumberOf(ToolTask task) =>
            int.TryParse(task.Id, CultureInfo.InvariantCulture, out var uid) && $"{uid}" == task.Id ? uid : null;
    }

    public IEnumerable<XElement> Tasks(IEnumerable<XElement> records)
    {
        var tasks = plan.Tasks.ToDictionary(task => task.Key);
        var rows = revision.Edits.HasFlag(PlanEdits.Outline)
            ? MspdiOutline.Of(plan, records, New)
            : records.Select(record => (record, IsBlank(record) ? null : tasks.GetValueOrDefault(record.Get("UID"))));
        foreach (var (record, task) in rows)
        {
            if (task is not null)
                Revise(record, task);
            yield return record;
        }
    }

    private static void Reschedule(XElement record, TaskRevision dates)
    {
        var task = dates.Task;
        record.Set("Start", dates.Start).Set("Finish", dates.Finish)
            .Update(dates.Start, "ManualStart", "EarlyStart").Update(dates.Finish, "ManualFinish", "EarlyFinish");
        var length = MspdiXml.Length(
            task.IsActivity ? dates.Worked + dates.Remaining : task.Calendar.Between(dates.Start, dates.Finish));
        if (!dates.HasBegun || dates.HasNewProgress)
            record.Set("Duration", length).Update(length, "ManualDuration");
        if (task.IsActivity)
            record.Set("RemainingDuration", MspdiXml.Length(dates.Remaining));
        if (dates is { HasBegun: true, HasFinished: false })
            record.Set("Resume", dates.Resume);
        if (!dates.HasNewProgress)
            return;

        SetProgress(record, [dates]);
        record.Set("ActualDuration", MspdiXml.Length(dates.Worked));
        if (dates.HasFinished || !dates.HasBegun)
            record.Set("Stop", dates.HasBegun ? dates.Finish : null)
                .Set("Resume", dates.HasBegun ? dates.Finish : null);
        else if (dates.HasNewStart || dates.Worked != task.Worked)
            record.Set("Stop", dates.Stop);
        // This is the old percentage, spread over the days.
        record.All("TimephasedData").Where(data => data.Get("Type") == "11").Remove();
    }

    // Sets the actual dates and the percentage of a task, or of a summary by its activities.
    private static void SetProgress(XElement record, List<TaskRevision> rows)
    {
        var (worked, isOver) = (rows.Sum(row => (double)row.Worked), rows.TrueForAll(row => row.HasFinished));
        var share = 100 * worked / Math.Max(1, worked + rows.Sum(row => (double)row.Remaining));
        if (rows.Exists(row => row.HasNewStart))
            record.Set("ActualStart", rows.Min(row => row.HasBegun ? row.Start : default(DateTime?)));
        if (rows.Exists(row => row.HasNewFinish))
            record.Set("ActualFinish", isOver ? rows.Max(row => row.Finish) : null);
        record.Set("PercentComplete", isOver ? 100 : Math.Min(99, (int)Math.Round(share)));
    }

    // There is room for one constraint. A late one that has to give way goes on as the task's deadline.
    private static void Constrain(XElement record, ToolTask task, int duration)
    {
        var present = record.Get("ConstraintType");
        var (isOnStart, isOnFinish) = (present is "2" or "5", present is "3" or "7");
        var date = task.EarliestStart ?? task.EarliestFinish;
        var type = task.EarliestStart is not null ? 4 : task.EarliestFinish is not null ? 6 : task.IsLate ? 1 : 0;
        if (task.Edits.HasFlag(TaskEdits.LatestFinish) || isOnStart || isOnFinish)
        {
            var byStart = task.LatestStart is { } start ? task.Calendar.Add(start, duration) : default(DateTime?);
            record.Set("Deadline", ToolTask.Earlier(task.LatestFinish, byStart));
        }

        if (task.Edits.HasFlag(TaskEdits.EarlyDates) || (task.Anchor == Anchor.None && (isOnStart || isOnFinish)))
            record.Set("ConstraintType", type).Set("ConstraintDate", date).Update(0, "LevelingDelay");
    }

    private ILookup<ToolTask, TaskRevision> MembersOf(HashSet<ToolTask> summaries) => revision.Tasks.Values
        .Where(row => summaries.Count > 0 && row.Task.IsActivity)
        .SelectMany(row => row.Task.Ancestors.Where(summaries.Contains), (row, summary) => (row, summary))
        .ToLookup(pair => pair.summary, pair => pair.row);

    private XElement New(ToolTask task)
    {
        var record = xml.Record(
            "Task", ("UID", task.Key), ("Active", true), ("Manual", false), ("Type", 1), ("DurationFormat", Days),
            ("EffortDriven", false), ("Summary", !task.IsActivity));
        return idField is null ? record : record.Insert(
            xml.Record("ExtendedAttribute", ("FieldID", idField), ("Value", ToolNames.Cut(task.Id, LongestName))));
    }

    private void Revise(XElement record, ToolTask task)
    {
        var dates = revision.Tasks.GetValueOrDefault(task);
        if (task.Edits.HasFlag(TaskEdits.Name))
            record.Set("Name", names.Name(task.Name, LongestName, task.Id));
        if (task.Edits.HasFlag(TaskEdits.Kind))
            record.Set("Milestone", task.IsActivity && dates!.Duration == 0);
        if (task.Edits.HasFlag(TaskEdits.Calendar))
            SetCalendar(record, task);
        if (dates is { IsRescheduled: true })
            Reschedule(record, dates);
        if (Progressed.Contains(task))
            SetProgress(record, [.. Progressed[task]]);
        if ((task.Edits & (TaskEdits.EarlyDates | TaskEdits.LatestFinish)) != 0)
            Constrain(record, task, dates?.Duration ?? 0);
        if (dates is { ExtraCost: not 0 })
            record.Set("FixedCost", MspdiFields.Number(record.Get("FixedCost")) + (100 * dates.ExtraCost));
        if (task.Edits.HasFlag(TaskEdits.Links) || removed.Count > 0)
            Link(record, task);
        codes.Revise(record, task);
        totals.Revise(record, task, task.IsAdded);
    }

    // Without a calendar of its own, a task works when its resources do.
    private void SetCalendar(XElement record, ToolTask task)
    {
        var hasFilesResources = task.IsActivity
            && revision.Tasks[task].Assignments.Exists(one => one.Resource is { IsAdded: false, IsMaterial: false });
        var hasOwn = task.IsActivity && (task.Calendar != plan.Calendar || hasFilesResources);
        record.Set("CalendarUID", hasOwn ? calendars.UidOf(task.Calendar) : -1).Set("IgnoreResourceCalendar", hasOwn);
        if (MspdiFields.Number(record.Get("DurationFormat")) is > 0 and var format && format % 2 == 0)
            record.Set("DurationFormat", format - 1);
    }

    private void Link(XElement record, ToolTask task)
    {
        var added = task.Links.FindAll(link => link.Origin == LinkOrigin.Added);
        var replaced = added.Concat(removedLinks[task]).Select(link => link.Predecessor.Key).ToHashSet();
        record.All("PredecessorLink")
            .Where(link => link.Get("PredecessorUID") is var uid && (removed.Contains(uid) || replaced.Contains(uid)))
            .Remove();
        XElement? last = null;
        foreach (var link in added)
        {
            var isElapsed = (link.Lag != 0 || link.Percent != 0) && link.Calendar == plan.Elapsed;
            var field = xml.Record(
                "PredecessorLink", ("PredecessorUID", link.Predecessor.Key),
                ("Type", Array.IndexOf(MspdiTasks.LinkTypes, link.Type)), ("CrossProject", false),
                ("LinkLag", link.Percent == 0 ? 10L * link.Lag : link.Percent),
                ("LagFormat", (link.Percent == 0 ? Days : Percent) + (isElapsed ? 1 : 0)));
            if (last is null)
                record.Insert(field);
            else
                last.AddAfterSelf(field);
            last = field;
        }
    }
}
