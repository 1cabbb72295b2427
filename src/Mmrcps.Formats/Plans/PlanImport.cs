using Google.Protobuf.Collections;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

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
    private readonly List<int> activityLines = [];
    private readonly List<int> groupLines = [];
    private readonly DateTime origin;

    private PlanImport(ToolPlan plan, ReadOptions options, Remarks remarks)
    {
        (this.plan, this.remarks, keepsDates) = (plan, remarks, options.Limits.HasFlag(KeptLimits.Dates));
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
        (project.Calendar.StartDate, project.Calendar.PeriodMinutes) = (Wording.Iso(DateOnly.FromDateTime(origin)), 1);
    }

    /// <param name="plan">With its logic restated.</param>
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
        var document = new ProjectDocument(import.project, remarks.Notes, steps => new Location(steps switch
        {
            ["activities", var j, ..] => LineOf(import.activityLines, j),
            ["groups", var g, ..] => LineOf(import.groupLines, g),
            ["resources", var k, ..] => LineOf(resources.Lines, k),
            _ => 0,
        }));
        return new(plan, document, import.calendars.ToDictionary(entry => entry.Value, entry => entry.Key));

        static int LineOf(List<int> lines, string index) =>
            int.TryParse(index, out var i) ? lines.ElementAtOrDefault(i) : 0;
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
                new Location(task.Line),
                $"{Wording.Quote(task.Id == "" ? task.Name : task.Id)} only spans other work, so its own cost of "
                + $"{task.Cost:N2} is left out. State it as overhead in a sheet of choices.");
        }

        if (task.Id == "")
            return;
        var group = new Group { Id = task.Id, Name = Cut(task.Name), ParentId = task.Parent?.Id ?? "" };
        if (task.Kind == TaskKind.Span)
            group.Spans.Add(
                task.Links.Select(link => new Link { Predecessor = link.Predecessor.Id, Type = link.Type }));
        else
        {
            group.EarliestStartDate = ClockText.Of(task.EarliestStart);
            AddLinks(task, group.Predecessors, group.Links);
        }

        project.Groups.Add(group);
        groupLines.Add(task.Line);
    }

    private void AddActivity(ToolTask task, ResourceImport resources)
    {
        if (task.Cost < 0)
            remarks.Note(
                new Location(task.Line), $"{Wording.Quote(task.Id)} costs less than nothing, so it is taken as free.");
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
        };
        AddLinks(task, activity.Predecessors, activity.Links);
        foreach (var (key, value) in task.Codes.Take(MostCodes))
            activity.Codes[Cut(key)] = Cut(value);
        if (task.Codes.Count > MostCodes)
            remarks.Note(new Location(task.Line), $"{Wording.Quote(task.Id)} keeps only its first {MostCodes} codes.");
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
        activityLines.Add(task.Line);
    }

    private void AddDates(ToolTask task, Activity activity)
    {
        var (calendar, isMoment) = (task.Calendar, (task.HasBegun ? task.Remaining : task.Duration) == 0);
        var (from, floor, finish) = (plan.Status ?? origin, task.Floor, task.EarliestFinish);
        if (task.HasExpectedFinish)
            floor = ToolTask.Later(floor, task.HasBegun ? task.Resume : task.Start);
        // Most work is kept from starting too soon by its links, or by the status date.
        if (floor <= from || (floor is { } time && !isMoment && calendar.Between(from, time) == 0)
            || (!task.HasBegun && task.Links.Exists(link => Implies(link, floor))))
            floor = null;
        if (task.HasBegun)
            finish = ToolTask.Later(finish, floor is { } resume ? calendar.Add(resume, task.Remaining) : null);
        else
            activity.EarliestStartDate = ClockText.Of(ToolTask.Later(floor, task.EarliestStart));
        // To a tool, a finish on Monday morning is one on Friday evening.
        activity.EarliestFinishDate = ClockText.Of(finish is { } end && !isMoment ? calendar.LastEnd(end) : finish);

        var latest = task.Ancestors.Select(summary => summary.LatestFinish).Append(task.LatestFinish).Min();
        if (task is { HasBegun: false, LatestStart: { } start })
            latest = ToolTask.Earlier(latest, calendar.Add(start, task.Duration));
        if (keepsDates)
            activity.LatestFinishDate = ClockText.Of(latest);
        else if (latest is not null)
            activity.Due = new Due { Date = ClockText.Of(ToolTask.Later(latest, origin)) };
        activity.Placement = task.HasBegun ? (isMoment ? ActivityPlacement.StartOfWork : default)
            : task.IsLate ? LatePlacement(plan)
            : task.Kind == TaskKind.StartMilestone ? ActivityPlacement.StartOfWork
            : plan.IsPrimavera && isMoment ? ActivityPlacement.WorkingTime
            : default;
    }

    private static bool Implies(ToolLink link, DateTime? floor) => link.Predecessor.Floor >= floor
        && link is { ToFinish: false, Lag: >= 0, Predecessor: { HasBegun: false, IsActivity: true } };

    private void AddLinks(ToolTask task, RepeatedField<string> plain, RepeatedField<Link> others)
    {
        foreach (var link in task.Links.Where(link => link.Predecessor is { Kind: not TaskKind.Absent, Id: not "" }))
        {
            var from = link.Predecessor;
            var usual = from.IsActivity ? from.Calendar : plan.Calendar;
            // A predecessor's end may fall where this task does not work, and is then as good as its last work before.
            var mayFallBetween = link.ToFinish && task is { Duration: > 0, HasFinished: false }
                && (!link.FromFinish || from is { Duration: 0 } or { HasFinished: true } or { IsActivity: false }
                    || usual != task.Calendar);
            var (lag, percent) = link.Percent == 0 ? (link.Lag - link.Served, 0) : (0, link.Percent);
            if (link.Type == LinkType.FinishToStart && (lag, percent) == (0, 0))
                plain.Add(from.Id);
            else
            {
                var calendar = (lag, percent) == (0, 0) ? (mayFallBetween ? task.Calendar : null)
                    : link.Calendar == usual ? null
                    : link.Calendar;
                var id = calendar is null ? "" : IdOf(calendar);
                others.Add(new Link
                {
                    Predecessor = from.Id,
                    Type = link.Type,
                    Lag = lag,
                    LagPercent = percent,
                    CalendarId = id,
                });
            }
        }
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
