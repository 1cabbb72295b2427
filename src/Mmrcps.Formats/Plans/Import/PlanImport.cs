using Google.Protobuf.Collections;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Import;

/// <summary>
/// Turns a tool's plan into a project whose periods are minutes, and whose early dates are the plan's.
/// </summary>
internal sealed class PlanImport
{
    /// <summary>The id of the one mode that each activity has.</summary>
    public const string PresentMode = "current";

    private const int LongestName = Limits.NameLength;
    private const int MostCodes = Limits.CodesPerActivity;

    private readonly ToolPlan plan;
    private readonly Remarks remarks;
    private readonly bool keepsDates;
    private readonly Project project;
    private readonly Dictionary<WorkCalendar, string> calendars = [];
    private readonly HashSet<string> calendarIds = [];
    private readonly List<Location> activityPlaces = [];
    private readonly List<Location> groupPlaces = [];
    private readonly DateTime origin;

    private PlanImport(ToolPlan plan, ReadOptions options, Remarks remarks)
    {
        (this.plan, this.remarks) = (plan, remarks);
        keepsDates = options.Limits.HasFlag(KeptLimits.Dates);

        // Period 0 must not come after any work, and some may have begun or be placed before the plan's start.
        var starts = plan.Tasks.Where(task => task.IsActivity && (task.HasBegun || task.Anchor != Anchor.None))
            .Select(task => task.Start)
            .Concat(plan.Tasks.Where(task => task.IsActivity).Select(task => task.Floor));
        origin = starts.Append(plan.Start).Append(plan.Status).Min()!.Value.Date;
        project = new Project
        {
            Name = Cut(plan.Name),
            Calendar = Contract(plan.Calendar),
            Placement = Placement.Early,
            StatusDate = ClockText.Of(plan.Status),
            ProgressOverride = plan.ProgressRule == ProgressRule.Override,
        };
        project.Calendar.StartDate = Wording.Iso(DateOnly.FromDateTime(origin));
        project.Calendar.PeriodMinutes = 1;
    }

    /// <param name="plan">The plan, with its logic restated.</param>
    /// <param name="options">Says which limits count.</param>
    /// <param name="remarks">What reading has found so far.</param>
    public static ImportedPlan Read(ToolPlan plan, ReadOptions options, Remarks remarks)
    {
        var import = new PlanImport(plan, options, remarks);
        var resources = new ResourceImport(plan, options.Limits.HasFlag(KeptLimits.Resources), remarks);
        import.Fill(resources);
        if (import.project.Activities.Count == 0)
            remarks.Fault(default, "The plan has no activities.");
        remarks.ThrowIfFaulty();
        var document = new ProjectDocument(import.project, remarks.Notes, steps => steps switch
        {
            ["activities", var j, ..] => PlaceOf(import.activityPlaces, j),
            ["groups", var g, ..] => PlaceOf(import.groupPlaces, g),
            ["resources", var k, ..] => PlaceOf(resources.Places, k),
            _ => default,
        });
        return new(plan, document, import.calendars.ToDictionary(entry => entry.Value, entry => entry.Key));

        static Location PlaceOf(List<Location> places, string index) =>
            int.TryParse(index, out var i) ? places.ElementAtOrDefault(i) : default;
    }

    /// <summary>What a plan's tool means by "as late as possible".</summary>
    public static ActivityPlacement LatePlacement(ToolPlan plan) =>
        plan.IsPrimavera ? ActivityPlacement.Late : ActivityPlacement.Latest;

    public static string Cut(string name) =>
        name.Length <= LongestName ? name : string.Concat(name.EnumerateRunes().Take(LongestName / 2));

    private void Fill(ResourceImport resources)
    {
        project.Resources.Add(resources.Resources);
        foreach (var task in plan.Tasks)
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            if (task.IsActivity)
                AddActivity(task, resources);
            else if (task.Kind != TaskKind.Absent)
                AddGroup(task);
        }

        if (keepsDates)
            project.DeadlineDate = ClockText.Of(plan.MustFinish);
        else if (plan.MustFinish is { } end)
            project.Due = new Due { Date = ClockText.Of(end) };
    }

    private void AddGroup(ToolTask task)
    {
        if (task.Cost != 0)
        {
            remarks.Note(
                task.Location,
                $"{Wording.Quote(task.Id == "" ? task.Name : task.Id)} only spans other work, so its own cost of "
                + $"{task.Cost:N2} is left out. State it as overhead in a sheet of choices.");
        }

        if (task.Id == "")
            return;
        var group = new Group { Id = task.Id, Name = Cut(task.Name), ParentId = task.Parent?.Id ?? "" };
        if (task.Kind == TaskKind.LevelOfEffort)
            group.Spans.Add(
                task.Links.Select(link => new Link { Predecessor = link.Predecessor.Id, Type = link.Type }));
        else
        {
            group.EarliestStartDate = ClockText.Of(task.EarliestStart);
            AddLinks(task, group.Predecessors, group.Links);
        }

        project.Groups.Add(group);
        groupPlaces.Add(task.Location);
    }

    private void AddActivity(ToolTask task, ResourceImport resources)
    {
        if (task.Cost < 0)
            remarks.Note(
                task.Location, $"{Wording.Quote(task.Id)} costs less than nothing, so it is taken as free.");
        var mode =
            new Mode { Id = PresentMode, Duration = task.Duration, FixedCost = Math.Max(0, Math.Round(task.Cost, 6)) };
        resources.AddDemands(task, mode);
        var activity = new Activity
        {
            Id = task.Id,
            Name = Cut(task.Name),
            GroupId = task.Parent?.Id ?? "",
            CalendarId = task.Calendar == plan.Calendar ? "" : IdOf(task.Calendar),
            Modes = { mode },
            Pin = task is { IsExternal: true, HasFinished: false } ? new() { ModeId = PresentMode } : null,
        };
        AddLinks(task, activity.Predecessors, activity.Links);
        foreach (var (key, value) in task.Codes.Take(MostCodes))
            activity.Codes[Cut(key)] = Cut(value);
        if (task.Codes.Count > MostCodes)
            remarks.Note(task.Location, $"{Wording.Quote(task.Id)} keeps only its first {MostCodes} codes.");
        if (task.HasBegun)
        {
            activity.Progress = new Progress { ActualStartDate = ClockText.Of(task.Start) };
            if (task.HasFinished)
                activity.Progress.ActualFinishDate = ClockText.Of(task.Finish);
            else
                activity.Progress.RemainingDuration = task.Remaining;
        }

        if (!task.HasFinished)
            AddDates(task, activity);
        project.Activities.Add(activity);
        activityPlaces.Add(task.Location);
    }

    private void AddDates(ToolTask task, Activity activity)
    {
        var calendar = task.Calendar;
        var isMoment = (task.HasBegun ? task.Remaining : task.Duration) == 0;
        var (from, floor, finish) = (plan.Status ?? origin, task.Floor, task.EarliestFinish);
        if (task.HasExpectedFinish)
            floor = Moments.Later(floor, task.RemainingStart);
        // The floor needs no date of its own where the status date or a link already keeps the task behind it.
        if (floor <= from || (floor is { } time && !isMoment && calendar.Between(from, time) == 0)
            || (!task.HasBegun && task.Links.Exists(link => Implies(link, floor))))
            floor = null;
        if (task.HasBegun)
            finish = Moments.Later(finish, floor is { } resume ? calendar.Add(resume, task.Remaining) : null);
        else
            activity.EarliestStartDate = ClockText.Of(Moments.Later(floor, task.EarliestStart));
        // To a tool, a finish on Monday morning is one on Friday evening.
        activity.EarliestFinishDate = ClockText.Of(finish is { } end && !isMoment ? calendar.LastEnd(end) : finish);

        var latest = task.Ancestors.Select(summary => summary.LatestFinish).Append(task.LatestFinish).Min();
        if (task is { HasBegun: false, LatestStart: { } start })
            latest = Moments.Earlier(latest, calendar.Add(start, task.Duration));
        if (keepsDates)
            activity.LatestFinishDate = ClockText.Of(latest);
        else if (latest is not null)
            activity.Due = new Due { Date = ClockText.Of(Moments.Later(latest, origin)) };
        activity.Placement = task switch
        {
            { HasBegun: true } => isMoment ? ActivityPlacement.StartOfWork : default,
            { IsAlap: true } => LatePlacement(plan),
            { Kind: TaskKind.StartMilestone } => ActivityPlacement.StartOfWork,
            _ => plan.IsPrimavera && isMoment ? ActivityPlacement.WorkingTime : default,
        };
    }

    private static bool Implies(ToolLink link, DateTime? floor) => link.Predecessor.Floor >= floor
        && link is { ToFinish: false, Lag: >= 0, Predecessor: { HasBegun: false, IsActivity: true } };

    private void AddLinks(ToolTask task, RepeatedField<string> plain, RepeatedField<Link> others)
    {
        foreach (var link in task.Links.Where(link => link.Predecessor is { Kind: not TaskKind.Absent, Id: not "" }))
        {
            var lag = link.Percent == 0 ? link.Lag - link.Served : 0;
            var hasLag = lag != 0 || link.Percent != 0;
            if (link.Type == LinkType.FinishToStart && !hasLag)
            {
                plain.Add(link.Predecessor.Id);
                continue;
            }

            others.Add(new Link
            {
                Predecessor = link.Predecessor.Id,
                Type = link.Type,
                Lag = lag,
                LagPercent = link.Percent,
                CalendarId = CalendarToName(task, link, hasLag) is { } calendar ? IdOf(calendar) : "",
            });
        }
    }

    // Null where a project's link counts the right calendar anyway, which is that of its predecessor.
    private WorkCalendar? CalendarToName(ToolTask task, ToolLink link, bool hasLag)
    {
        var from = link.Predecessor;
        var usual = from.IsActivity ? from.Calendar : plan.Calendar;
        if (hasLag)
            return link.Calendar == usual ? null : link.Calendar;

        // A link to the finish may fall at a time when the task does not work. The tools then let it finish with its
        // last work before that time, and naming the task's own calendar has the same effect.
        var mayFallBetween = link.ToFinish && task is { Duration: > 0, HasFinished: false }
            && (!link.FromFinish || from is { Duration: 0 } or { HasFinished: true } or { IsActivity: false }
                || usual != task.Calendar);
        return mayFallBetween ? task.Calendar : null;
    }

    private string IdOf(WorkCalendar calendar)
    {
        if (!calendars.ContainsKey(calendar))
            project.Calendars.Add(Contract(calendar));
        return calendars[calendar];
    }

    private Calendar Contract(WorkCalendar source)
    {
        var calendar = source.ToContract();
        calendar.Id = calendars[source] = Ids.Unique(source.Name == "" ? "Calendar" : source.Name, calendarIds);
        if (calendar.WorkingDays.Count > 0)
            return calendar;
        if (calendar.Exceptions is not [.., var last])
        {
            remarks.Fault(default, $"The calendar {Wording.Quote(source.Name)} never works. Give it a usual week.");
            return calendar;
        }

        // A calendar of shutdowns or possessions lists its days, but a project's calendar needs a week to go on with.
        var first = new[] { calendar.Exceptions[0].Date, Wording.Iso(DateOnly.FromDateTime(origin)) }.Min()!;
        var end = last.LastDate == "" ? last.Date : last.LastDate;
        calendar.Hours.Add(last.Hours.Select(hours => hours.Clone()));
        calendar.Exceptions.Insert(0, new() { Date = first, LastDate = end });
        remarks.Note(
            default,
            $"The calendar {Wording.Quote(source.Name)} works only on the days that it lists. After {end} it is taken "
            + "to work Monday to Friday.");

        return calendar;
    }
}
