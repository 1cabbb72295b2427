using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Import;
using Mmrcps.Text;

namespace Mmrcps.Formats.Mspdi;

/// <summary>Reads tasks, and once all are known, their links and what their assignments do to them.</summary>
internal sealed class MspdiTaskReader(
    ToolPlan plan, XmlRecord project, MspdiCalendarReader calendars, MspdiCodes codes, Remarks remarks)
{
    private const int MostPercent = 1_000;

    private readonly Dictionary<string, Details> details = [];
    private readonly Stack<(ToolTask Task, int Level)> outline = [];
    private readonly CalendarMixer mixer = new(remarks);
    private readonly AssignmentPace pace = new(plan, remarks);

    public void Add(XmlRecord record)
    {
        if (record.Is("IsNull"))
            return;
        if (details.Count == FileLimits.Tasks)
            throw remarks.PastLimit(record.Location, FileLimits.Tasks, "tasks");
        var own = calendars.Find(record["CalendarUID"]);
        var isElapsed = MspdiNumbers.IsElapsed(record.Whole("DurationFormat"));
        var task = new ToolTask(record["UID"], isElapsed ? plan.Elapsed : own ?? plan.Calendar)
        {
            Name = record["Name"],
            Location = record.Location,
            Kind = record.Is("Active", usually: true) ? TaskKind.Work : TaskKind.Absent,
            Duration = record.Minutes("Duration") ?? 0,
            Start = record.Date("ActualStart") ?? record.Date("Start"),
            Finish = record.Date("ActualFinish") ?? record.Date("Finish"),
            FollowsResources = !isElapsed && !(own is not null && record.Is("IgnoreResourceCalendar")),
            LagCalendar = own ?? plan.Calendar,
            Expenses = record.Money("FixedCost"),
            LatestFinish = record.Date("Deadline"),
        };
        var links = record.All("PredecessorLink").Select(link => new WrittenPredecessor(
            link["PredecessorUID"],
            link.Whole("Type") ?? 1,
            link.Number("LinkLag") ?? 0,
            link.Whole("LagFormat"),
            link.Location));
        var entry = new Details(task, own, record["Duration"] != "", record.Money("Cost"), [.. links])
        {
            IsManual = record.Is("Manual") && task.Start is not null,
        };
        if (task.Key == "" || !details.TryAdd(task.Key, entry))
        {
            var cause = task.Key == "" ? "This task has no UID." : "An earlier task has the same UID.";
            remarks.Fault(record.Location, $"{cause} Save the file from MS Project again.");
            return;
        }

        Place(task, record);
        ReadProgress(task, record);
        ReadConstraint(task, record);
        codes.Read(record, task);
    }

    public void Finish(MspdiResourceReader resources)
    {
        var work = plan.Tasks.FindAll(task => task.IsActivity);
        plan.Start = project.Date("StartDate") ?? work.Min(task => task.Start)
            ?? throw remarks.Fatal(default, "Nothing in the file says when the project starts. Give it a start date.");
        if (plan.IsScheduledFromFinish)
            plan.MustFinish = project.Date("FinishDate");
        foreach (var entry in details.Values)
            Assign(entry, resources);
        foreach (var (task, _, _, _, links) in details.Values)
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            foreach (var link in links)
                AddLink(task, link);
            task.Floor = task.HasBegun ? task.Resume : FloorOf(task, isLinked: links.Length > 0);
        }

        // Work that follows a task before the project's start is not held to that start either.
        var first = work.Min(task => task.HasBegun ? null : task.Floor);
        foreach (var task in work.Where(task => !task.HasBegun && task.Floor > first && task.Links.Exists(IsAfter)))
            task.Floor = first;
        ReadStatus(work);

        static bool IsAfter(ToolLink link) =>
            link is { ToFinish: false, Lag: >= 0, Predecessor: { IsActivity: true, HasBegun: false } };
    }

    // Only a link or a constraint can put a task before the project's start.
    private DateTime FloorOf(ToolTask task, bool isLinked)
    {
        var constrained = task.EarliestFinish is { } finish && task.Duration > 0
            ? task.Calendar.StartOf(task.Calendar.Worked(finish) - task.Duration)
            : task.EarliestStart ?? task.EarliestFinish;
        var saved = task.Anchor != Anchor.None || isLinked ? task.Start : null;
        var floor = new[] { plan.Start, constrained, saved }.Min()!.Value;
        var opensWork = task is { Duration: 0, Links: [], Anchor: Anchor.None } && constrained is null;
        return opensWork ? task.Calendar.NextStart(floor) : floor;
    }

    private void Place(ToolTask task, XmlRecord record)
    {
        var level = task.Key == "0" && plan.Tasks.Count == 0 && record["OutlineLevel"] is "" or "0"
            ? 0
            : Math.Max(1, record.Whole("OutlineLevel") ?? 1);
        while (outline.TryPeek(out var top) && top.Level >= level)
            outline.Pop();
        if (outline.Count > FileLimits.Depth)
            throw remarks.Fatal(
                task.Location, $"The outline is deeper than the limit of {FileLimits.Depth} levels.");
        if (outline.TryPeek(out var parent))
        {
            task.Parent = parent.Task;
            if (parent.Task.Kind == TaskKind.Absent)
                task.Kind = TaskKind.Absent;
            else
                parent.Task.Kind = TaskKind.Summary;
        }

        // The first row is the project itself.
        if (level == 0)
            (task.Kind, task.Id) = (TaskKind.Summary, "");
        if (task.Kind == TaskKind.Absent)
            Note(task, "is left out, as it is not active.");
        outline.Push((task, level));
        plan.Tasks.Add(task);
    }

    private static void ReadProgress(ToolTask task, XmlRecord record)
    {
        var percent = record.Number("PercentComplete") ?? 0;
        task.HasBegun = task.Start is not null && (record["ActualStart"] is not ("" or "NA") || percent > 0);
        task.HasFinished = task.HasBegun && (record["ActualFinish"] is not ("" or "NA") || percent >= 100);
        if (!task.HasBegun)
        {
            task.Remaining = task.Duration;
            return;
        }

        var shareLeft = 1 - (Math.Max(0, percent) / 100);
        task.Remaining = task.HasFinished
            ? 0
            : record.Minutes("RemainingDuration") ?? (int)Math.Ceiling(task.Duration * shareLeft);
        task.Worked = record.Minutes("ActualDuration") ?? Math.Max(0, task.Duration - task.Remaining);
        if (task.HasFinished)
            task.Finish = Moments.Later(task.Finish, task.Start);
    }

    private void ReadConstraint(ToolTask task, XmlRecord record)
    {
        var type = (ConstraintType)(record.Whole("ConstraintType") ?? 0);
        var date = record.Date("ConstraintDate");
        if (!Enum.IsDefined(type) || (type > ConstraintType.AsLateAsPossible && date is null))
            Note(task, "has a constraint that is not known or has no date, which is set aside.");
        task.EarliestStart = type is ConstraintType.MustStartOn or ConstraintType.StartNoEarlierThan ? date : null;
        task.EarliestFinish = type is ConstraintType.MustFinishOn or ConstraintType.FinishNoEarlierThan ? date : null;
        task.LatestStart = type is ConstraintType.MustStartOn or ConstraintType.StartNoLaterThan ? date : null;
        var latestFinish = type is ConstraintType.MustFinishOn or ConstraintType.FinishNoLaterThan ? date : null;
        task.LatestFinish = Moments.Earlier(task.LatestFinish, latestFinish);

        // A late constraint that overrides the task's links shows in a saved date that stops right at it.
        var isAtLimit = task.Start >= task.LatestStart
            || (latestFinish is { } end && task.Finish >= task.Calendar.LastEnd(end));
        task.IsExternal = record.Is("ExternalTask") || record.Is("IsSubproject");
        task.Anchor = task switch
        {
            { Start: null } => Anchor.None,
            _ when record.Is("Manual") || task.IsExternal => Anchor.Manual,
            _ when isAtLimit && project.Is("HonorConstraints", usually: true) => Anchor.Mandatory,
            _ => record.Number("LevelingDelay") > 0 ? Anchor.Delay : Anchor.None,
        };
        task.IsAlap = type == ConstraintType.AsLateAsPossible && task.Anchor == Anchor.None;
    }

    private void Assign(Details entry, MspdiResourceReader resources)
    {
        var task = entry.Task;
        task.Assignments.AddRange(resources.Of(task));
        if (!task.IsActivity)
        {
            var isManual = task is { Kind: TaskKind.Summary, Id: not "" } && entry.IsManual;
            task.HasBegun = task.HasFinished = false;
            task.Anchor = isManual ? Anchor.Manual : Anchor.None;
            return;
        }

        // A task's own total is the surest, but not every program writes it.
        task.Expenses += entry.Cost > 0 ? entry.Cost - task.Cost : 0;
        var stated = task.Calendar;
        if (task is { FollowsResources: true, Duration: > 0, HasFinished: false })
            pace.Follow(task, assignment => CalendarOf(assignment, entry.Own));
        if ((task.Start, task.Finish) is not ({ } start, { } finish) || task.HasFinished)
            return;
        if (task is { Anchor: Anchor.Manual, HasBegun: false, Duration: > 0 })
            task.Calendar = calendars.OpenAtEnds(task.Calendar, start, finish);
        var maySpanMore = task.Calendar != stated || resources.IsUneven(task) || !entry.HasDuration
            || task is { Anchor: Anchor.Manual, Duration: > 0 };
        if (task.HasBegun)
            task.Resume =
                task.Calendar.NextStart(Moments.Later(start, task.Calendar.Add(finish, -task.Remaining))!.Value);
        else if (maySpanMore && task.Calendar.Between(start, finish) is > 0 and <= FileLimits.Minutes and var span
            && span != task.Duration)
        {
            task.Duration = task.Remaining = (int)span;
            Note(task, "is split or uneven, so it is taken as one stretch from its saved start to its saved finish.");
        }

        if (task is { Anchor: Anchor.Manual or Anchor.Delay, HasBegun: false })
        {
            Note(task, task.Anchor == Anchor.Manual
                ? "is placed by hand or by another file, so it starts no sooner than its saved date."
                : "is levelled, so it starts no sooner than its saved date.");
        }
    }

    // An assignment works when both its resource and its task do. If they never do, the task's calendar wins.
    private WorkCalendar? CalendarOf(ToolAssignment assignment, WorkCalendar? own)
    {
        if (assignment.Resource is not { IsMaterial: false } resource)
            return null;
        var theirs = resource.Calendar() ?? plan.Calendar;
        if (own is null)
            return theirs;
        return mixer.Both(own, theirs) is { IsIdle: false } both ? both : own;
    }

    private void AddLink(ToolTask task, WrittenPredecessor link)
    {
        if (!details.TryGetValue(link.Uid, out var from))
        {
            Note(task, "follows a task that is not in the file, so it keeps its saved date.");
            if (task is { Anchor: Anchor.None, IsActivity: true })
                task.Anchor = Anchor.Delay;
            return;
        }

        // A lag counts tenths of a minute, or hundredths of the predecessor's duration.
        var isPercent = MspdiNumbers.IsPercent(link.Format);
        var minutes = isPercent ? from.Task.Duration * link.Lag / 100 : link.Lag / 10;
        var isKnown = link.Type >= 0 && link.Type < MspdiNumbers.TypesOfLink.Length;
        if (!isKnown || Math.Abs(minutes) > FileLimits.Minutes)
        {
            remarks.Fault(
                link.Location,
                isKnown ? "This link's lag is more than a century. Shorten it." : "This link's Type must be 0 to 3.");
            return;
        }

        var lag = (int)Math.Round(minutes, MidpointRounding.AwayFromZero);
        var calendar = MspdiNumbers.IsElapsed(link.Format) ? plan.Elapsed : task.LagCalendar!;
        task.Links.Add(new(from.Task, MspdiNumbers.TypesOfLink[link.Type], lag, calendar)
        {
            Origin = LinkOrigin.File,
            Percent = isPercent && from.Task.IsActivity && Math.Abs(link.Lag) <= MostPercent ? link.Lag : 0,
        });
    }

    // MS Project leaves overdue work where it was, so the status date is taken to be no later than the first of it.
    private void ReadStatus(List<ToolTask> work)
    {
        if (!work.Exists(task => task.HasBegun))
            return;
        var stated = project.Date("StatusDate");
        var next = work.Where(task => !task.HasFinished)
            .Select(task => task.RemainingStart ?? task.Floor ?? task.Start);
        var last =
            work.Where(task => task.HasBegun).Max(task => task.HasFinished ? task.Finish : task.Resume ?? task.Start);
        plan.Status = next.Append(stated ?? last).Min();
        if (plan.Status is { } today && stated is not null && plan.Calendar.Between(today, stated.Value) > 0)
        {
            remarks.Note(
                default,
                $"Some work is still planned before the status date, {ClockText.Of(stated)}, and stays there as it "
                + "does in MS Project. Give a status date to move it.");
        }
    }

    private void Note(ToolTask task, string rest) =>
        remarks.Note(task.Location, $"{Wording.Quote(task.Key)} {rest}");

    private readonly record struct WrittenPredecessor(string Uid, int Type, double Lag, int? Format, Location Location);

    /// <summary>What a task's record says that is needed only once all tasks and assignments have been read.</summary>
    private sealed record Details(
        ToolTask Task, WorkCalendar? Own, bool HasDuration, double Cost, WrittenPredecessor[] Links)
    {
        public bool IsManual { get; init; }
    }
}
