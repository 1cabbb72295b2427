using System.Globalization;
using System.Xml.Linq;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;
using Mmrcps.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>
/// Writes the records of tasks. A new one has a fixed duration, so that its resources do not change that.
/// </summary>
internal sealed class MspdiTaskWriter(
    PlanRevision revision, ToolNames names, MspdiCalendarWriter calendars, MspdiCodeWriter codes, MspdiTotals totals,
    XNamespace xml)
{
    private const int LongestName = 255;
    private const int FixedDuration = 1;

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
    /// Gives each new task its UID. An id that is a free number becomes the UID, so that the file reads back with it.
    /// </summary>
    /// <param name="contents">Knows which UIDs are free.</param>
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

    private static void Reschedule(XElement record, TaskRevision revised)
    {
        var task = revised.Task;
        record.Set("Start", revised.Start).Set("Finish", revised.Finish)
            .Update(revised.Start, "ManualStart", "EarlyStart").Update(revised.Finish, "ManualFinish", "EarlyFinish");
        var length = MspdiXml.Length(task.IsActivity
            ? revised.Worked + revised.Remaining
            : task.Calendar.Between(revised.Start, revised.Finish));
        if (!revised.HasBegun || revised.HasNewProgress)
            record.Set("Duration", length).Update(length, "ManualDuration");
        if (task.IsActivity)
            record.Set("RemainingDuration", MspdiXml.Length(revised.Remaining));
        if (revised is { HasBegun: true, HasFinished: false })
            record.Set("Resume", revised.Resume);
        if (!revised.HasNewProgress)
            return;

        SetProgress(record, [revised]);
        record.Set("ActualDuration", MspdiXml.Length(revised.Worked));
        if (revised.HasFinished || !revised.HasBegun)
            record.Set("Stop", revised.ActualFinish).Set("Resume", revised.ActualFinish);
        else if (revised.HasNewStart || revised.Worked != task.Worked)
            record.Set("Stop", revised.Stop);
        record.Timephased(MspdiNumbers.PercentCompleteByDay).Remove();
    }

    // Sets the actual dates and the percentage of a task, or of a summary by its activities.
    private static void SetProgress(XElement record, List<TaskRevision> rows)
    {
        var (worked, isOver) = (rows.Sum(row => (double)row.Worked), rows.TrueForAll(row => row.HasFinished));
        var share = 100 * worked / Math.Max(1, worked + rows.Sum(row => (double)row.Remaining));
        if (rows.Exists(row => row.HasNewStart))
            record.Set("ActualStart", rows.Min(row => row.ActualStart));
        if (rows.Exists(row => row.HasNewFinish))
            record.Set("ActualFinish", isOver ? rows.Max(row => row.Finish) : null);
        record.Set("PercentComplete", isOver ? 100 : Math.Min(99, (int)Math.Round(share)));
    }

    // There is room for one constraint. A late one that has to give way goes on as the task's deadline.
    private static void Constrain(XElement record, ToolTask task, int duration)
    {
        var isLimited = (ConstraintType)MspdiFields.Number(record.Get("ConstraintType"))
            is ConstraintType.MustStartOn or ConstraintType.StartNoLaterThan
            or ConstraintType.MustFinishOn or ConstraintType.FinishNoLaterThan;
        if (task.Edits.HasFlag(TaskEdits.LatestFinish) || isLimited)
        {
            var byStart = task.LatestStart is { } start ? task.Calendar.Add(start, duration) : default(DateTime?);
            record.Set("Deadline", Moments.Earlier(task.LatestFinish, byStart));
        }

        if (!task.Edits.HasFlag(TaskEdits.EarlyDates) && !(isLimited && task.Anchor == Anchor.None))
            return;
        var type = task switch
        {
            { EarliestStart: not null } => ConstraintType.StartNoEarlierThan,
            { EarliestFinish: not null } => ConstraintType.FinishNoEarlierThan,
            { IsAlap: true } => ConstraintType.AsLateAsPossible,
            _ => ConstraintType.AsSoonAsPossible,
        };
        record.Set("ConstraintType", (int)type).Set("ConstraintDate", task.EarliestStart ?? task.EarliestFinish)
            .Update(0, "LevelingDelay");
    }

    private ILookup<ToolTask, TaskRevision> MembersOf(HashSet<ToolTask> summaries) => revision.Tasks.Values
        .Where(row => summaries.Count > 0 && row.Task.IsActivity)
        .SelectMany(row => row.Task.Ancestors.Where(summaries.Contains), (row, summary) => (row, summary))
        .ToLookup(pair => pair.summary, pair => pair.row);

    private XElement New(ToolTask task)
    {
        var record = xml.Record(
            "Task", ("UID", task.Key), ("Active", true), ("Manual", false), ("Type", FixedDuration),
            ("DurationFormat", MspdiNumbers.DayFormat), ("EffortDriven", false), ("Summary", !task.IsActivity));
        return idField is null ? record : record.Insert(
            xml.Record("ExtendedAttribute", ("FieldID", idField), ("Value", ToolNames.Cut(task.Id, LongestName))));
    }

    private void Revise(XElement record, ToolTask task)
    {
        var revised = revision.Tasks.GetValueOrDefault(task);
        if (task.Edits.HasFlag(TaskEdits.Name))
            record.Set("Name", names.Name(task.Name, LongestName, task.Id));
        if (task.Edits.HasFlag(TaskEdits.Kind))
            record.Set("Milestone", task.IsActivity && revised!.Duration == 0);
        if (task.Edits.HasFlag(TaskEdits.Calendar))
            SetCalendar(record, task);
        if (revised is { IsRescheduled: true })
            Reschedule(record, revised);
        if (Progressed.Contains(task))
            SetProgress(record, [.. Progressed[task]]);
        if ((task.Edits & (TaskEdits.EarlyDates | TaskEdits.LatestFinish)) != 0)
            Constrain(record, task, revised?.Duration ?? 0);
        if (revised is { ExtraCost: not 0 })
            record.Set("FixedCost", MspdiFields.Number(record.Get("FixedCost")) + (100 * revised.ExtraCost));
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

        // An elapsed duration would ignore the calendar, so it becomes the same unit of working time.
        var format = MspdiFields.Number(record.Get("DurationFormat"));
        if (MspdiNumbers.IsElapsed(format))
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
            var format = link.Percent == 0 ? MspdiNumbers.DayFormat : MspdiNumbers.PercentFormat;
            var field = xml.Record(
                "PredecessorLink", ("PredecessorUID", link.Predecessor.Key),
                ("Type", Array.IndexOf(MspdiNumbers.TypesOfLink, link.Type)), ("CrossProject", false),
                ("LinkLag", link.Percent == 0 ? 10L * link.Lag : link.Percent),
                ("LagFormat", isElapsed ? format + 1 : format));
            if (last is null)
                record.Insert(field);
            else
                last.AddAfterSelf(field);
            last = field;
        }
    }
}
