using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// Gives a tool's plan a project's links in a form that the tool has. Primavera links only activities and has one rule
/// for the calendars of all lags. MS Project has one link for a pair, and counts a lag on the successor's calendar or
/// on none.
/// </summary>
internal sealed class LinkExport(
    PlanRevision revision, Dictionary<string, ToolTask> tasks, CalendarExport calendars, ProjectClock clock)
{
    private readonly ToolPlan plan = revision.Plan;
    private readonly Dictionary<string, Activity> activities = [];
    private readonly Quota added = Quota.OfLinks(new Remarks());

    private ILookup<ToolTask, ToolTask> Members => field ??= plan.Tasks.Where(task => task.IsActivity)
        .SelectMany(task => task.Ancestors.Append(task), (task, owner) => (task, owner))
        .ToLookup(pair => pair.owner, pair => pair.task);

    public void Revise(Project original, Project project)
    {
        foreach (var activity in project.Activities)
            activities[activity.Id] = activity;
        var before = LinksOf(original).ToDictionary();
        foreach (var (id, links) in LinksOf(project).Where(owner => tasks.ContainsKey(owner.Id)))
        {
            plan.Cancellation.ThrowIfCancellationRequested();
            var task = tasks[id];
            var old = task.IsAdded ? [] : before[id].Where(IsFromFilesTask).ToList();
            Remove(task, old.Except(links).ToList());
            Recount(task, old.Intersect(links));
            foreach (var link in links.Except(old).Where(link => tasks.ContainsKey(link.Predecessor)))
                Add(task, link);
        }

        plan.Tasks.ForEach(FitMilestone);
        FitCalendars();
        foreach (var task in plan.Tasks)
        {
            FollowPredecessors(task);
            DropRepeats(task);
            if (task is { IsAdded: false } && task.Edits.HasFlag(TaskEdits.Links))
                revision.Notes.Add("The links into these are changed", task.Id);
        }

        bool IsFromFilesTask(Link link) => tasks.GetValueOrDefault(link.Predecessor) is { IsAdded: false };
    }

    private static IEnumerable<(string Id, IEnumerable<Link> Links)> LinksOf(Project project) => project.Activities
        .Select(activity => (activity.Id, All(activity.Predecessors, activity.Links)))
        .Concat(project.Groups.Select(group => (group.Id, All(group.Predecessors, group.Links.Concat(group.Spans)))));

    // Gives every link its type, so that links which mean the same compare equal.
    private static IEnumerable<Link> All(IEnumerable<string> plain, IEnumerable<Link> others) => plain
        .Select(id => new Link { Predecessor = id, Type = LinkType.FinishToStart })
        .Concat(others.Select(link =>
            link.Type == LinkType.Unspecified ? new Link(link) { Type = LinkType.FinishToStart } : link));

    private void Remove(ToolTask task, List<Link> links)
    {
        if (links.Count == 0)
            return;
        var unwanted = links.Select(link => (link.Predecessor, link.Type, link.Lag, link.LagPercent)).ToHashSet();
        foreach (var link in task.Links.Where(IsUnwanted))
        {
            if (link.Origin == LinkOrigin.File)
                Drop(task, link);
            else
                revision.Notes.Add("The tool's own rules imply links into these, which cannot be taken out", task.Id);
        }

        task.Links.RemoveAll(link => link.Origin == LinkOrigin.File && IsUnwanted(link));

        bool IsUnwanted(ToolLink link) => unwanted.Contains((
            link.Predecessor.Id,
            link.Type,
            link.Percent != 0 || task.Kind == TaskKind.LevelOfEffort ? 0 : link.Lag - link.Served,
            link.Percent));
    }

    // A link that has not changed may count its lag on a calendar that has.
    private void Recount(ToolTask task, IEnumerable<Link> kept)
    {
        var lagged = kept.Where(link => link.Lag != 0 || link.LagPercent != 0)
            .ToLookup(link => (link.Predecessor, link.Type), CalendarOf);
        for (var i = 0; i < task.Links.Count && lagged.Count > 0; i++)
        {
            if (task.Links[i] is { Origin: LinkOrigin.File } link
                && lagged[(link.Predecessor.Id, link.Type)].ToList() is [var calendar])
                task.Links[i] = link with { Calendar = calendar };
        }
    }

    private WorkCalendar CalendarOf(Link link) => calendars[
        link.CalendarId != "" ? link.CalendarId : activities.GetValueOrDefault(link.Predecessor)?.CalendarId ?? ""];

    private void Drop(ToolTask task, ToolLink link)
    {
        revision.RemovedLinks.Add((task, link));
        task.Edits |= TaskEdits.Links;
    }

    private void Add(ToolTask task, Link link)
    {
        var from = tasks[link.Predecessor];
        var share = link.LagPercent == 0 ? 0 : Share(link.LagPercent, revision.Tasks[from].Duration / clock.Minutes);
        // MS Project has a whole percentage or a length, and Primavera only a length.
        var keepsPercent = !plan.IsPrimavera && link.Lag == 0 && double.IsInteger(link.LagPercent)
            && Share(link.LagPercent, revision.Tasks[from].Duration) == clock.Length(share);
        if (link.LagPercent != 0 && !keepsPercent)
            revision.Notes.Add("Percentage lags into these are written as the lengths that they have now", task.Id);
        var stated = new ToolLink(from, link.Type, clock.Length(link.Lag + share), CalendarOf(link))
        {
            Percent = keepsPercent ? link.LagPercent : 0,
            Origin = LinkOrigin.Added,
        };

        // Where the tool cannot link a summary, each of its activities is linked in its place.
        List<ToolTask> predecessors = plan.IsPrimavera || !stated.FromFinish ? [.. Members[from]] : [from];
        var isHandedDown = task.Kind == TaskKind.Summary && (plan.IsPrimavera || stated.ToFinish);
        foreach (var to in isHandedDown ? Members[task] : [task])
        {
            added.Take(predecessors.Count);
            to.Links.AddRange(predecessors.Select(one => stated with { Predecessor = one }));
            to.Edits |= TaskEdits.Links;
        }
    }

    private static long Share(double percent, int duration) =>
        (long)Math.Round(percent * duration / 100, MidpointRounding.AwayFromZero);

    // Primavera moves a milestone to a time at which its calendar works, so one that falls at another gets a calendar
    // that works then.
    private void FitMilestone(ToolTask task)
    {
        if (!plan.IsPrimavera || !task.IsActivity || !task.Edits.HasFlag(TaskEdits.Kind)
            || revision.Tasks[task] is not { Duration: 0, HasBegun: false, Start: var time } || Fits(task.Calendar))
            return;
        task.Kind = TaskKind.Work;
        if (Fits(task.Calendar))
            return;
        task.Calendar = task.Links.Select(link => link.Predecessor.Calendar).FirstOrDefault(Fits, plan.Elapsed);
        task.Edits |= TaskEdits.Calendar;
        revision.Notes.Add("These milestones fall outside their calendars' hours, so they are given others", task.Id);

        bool Fits(WorkCalendar calendar) =>
            calendar.NextStart(time) == time || (task.Kind == TaskKind.Work && calendar.LastEnd(time) == time);
    }

    // The calendar that the tool will count a lag on.
    private WorkCalendar Counted(LagRule rule, ToolTask task, ToolLink link) => rule switch
    {
        LagRule.Predecessor => link.Predecessor.Calendar,
        LagRule.Elapsed => plan.Elapsed,
        LagRule.Project => plan.Calendar,
        _ when plan.IsPrimavera => task.Calendar,
        _ when link.Calendar.WorksLike(plan.Elapsed) => plan.Elapsed,
        _ => task.Edits.HasFlag(TaskEdits.Calendar) || task.LagCalendar is null ? task.Calendar : task.LagCalendar,
    };

    // A lag on a calendar that the tool will not use is measured afresh, so that it ends where it does now.
    private void FitCalendars()
    {
        var lagged = plan.Tasks.Where(task => task.Kind != TaskKind.LevelOfEffort)
            .SelectMany(task => task.Links.Index(), (task, entry) => (Task: task, entry.Index, Link: entry.Item))
            .Where(one => one.Link is { Lag: not 0, Origin: not LinkOrigin.Implied }).ToList();
        if (!plan.IsPrimavera)
            plan.LagRule = LagRule.Successor;
        else if (revision.IsNew)
            plan.LagRule = Enum.GetValues<LagRule>()
                .MaxBy(rule => lagged.Count(one => Counted(rule, one.Task, one.Link).WorksLike(one.Link.Calendar)));
        foreach (var (task, i, link) in lagged)
            task.Links[i] = FitCalendar(task, link);
    }

    private ToolLink FitCalendar(ToolTask task, ToolLink link)
    {
        var calendar = Counted(plan.LagRule, task, link);
        var isAffected = link.Origin == LinkOrigin.Added || revision.Edits.HasFlag(PlanEdits.Calendar)
            || (task.Edits | link.Predecessor.Edits).HasFlag(TaskEdits.Calendar)
            || (link.Calendar.Key is null && !calendar.WorksLike(link.Calendar));
        if (!isAffected || !revision.Tasks.TryGetValue(link.Predecessor, out var from))
            return link;

        var end = link.FromFinish ? from.Finish : from.Start;
        var length = link.Percent == 0 ? link.Lag : Share(link.Percent, from.Duration);
        var until = link.Calendar.Add(end, length);
        // MS Project leaves a milestone where its lag ends, even on a day off, which only elapsed time can reach.
        if (!plan.IsPrimavera && revision.Tasks.GetValueOrDefault(task) is { Duration: 0 }
            && calendar.Add(end, calendar.Between(end, until)) != until)
            calendar = plan.Elapsed;
        var lag = (int)Math.Clamp(calendar.Between(end, until), -FileLimits.Minutes, FileLimits.Minutes);
        if (calendar.WorksLike(link.Calendar) || (lag == length && calendar != plan.Elapsed))
            return link with { Calendar = calendar };

        task.Edits |= TaskEdits.Links;
        revision.Notes.Add(
            "The tool counts lags on another calendar, so those into these are restated to keep their dates", task.Id);
        return link with { Calendar = calendar, Lag = lag, Percent = 0, Origin = LinkOrigin.Added };
    }

    // What the tool makes of a lag depends on the predecessor's duration and progress.
    private void FollowPredecessors(ToolTask task)
    {
        for (var i = 0; i < task.Links.Count; i++)
        {
            var link = task.Links[i];
            if (revision.Tasks.GetValueOrDefault(link.Predecessor) is not { Task.IsActivity: true } from)
                continue;
            if (link.Percent != 0)
                task.Links[i] = link = link with { Lag = (int)Share(link.Percent, from.Duration) };
            if (link.Origin == LinkOrigin.Added || from.HasNewProgress || revision.Edits.HasFlag(PlanEdits.Status))
            {
                var actual = link.FromFinish ? from.ActualFinish : from.ActualStart;
                task.Links[i] = link with { Served = plan.Served(link, actual) };
            }
        }
    }

    private void DropRepeats(ToolTask task)
    {
        if (task.Links.Count < 2 || !task.Edits.HasFlag(TaskEdits.Links)
            || !revision.Tasks.TryGetValue(task, out var revised))
            return;
        var kept = task.Links.FindAll(link => link.Origin == LinkOrigin.Implied);
        foreach (var alike in task.Links.Where(link => link.Origin != LinkOrigin.Implied)
            .GroupBy(link => (link.Predecessor, plan.IsPrimavera ? link.Type : default)))
        {
            if (alike.Count() == 1 || alike.All(link => link.Origin == LinkOrigin.File))
            {
                kept.AddRange(alike);
                continue;
            }

            // The tightest link is written afresh, and replaces any that the file has between the two.
            kept.Add(alike.MinBy(link => Slack(revised, link))! with { Origin = LinkOrigin.Added });
            if (alike.DistinctBy(link => (link.Type, link.Lag)).Count() > 1)
                revision.Notes.Add(
                    "The tool has no room for two such links between the same activities, so these keep the tighter",
                    task.Id);
        }

        task.Links.Clear();
        task.Links.AddRange(kept);
    }

    private long Slack(TaskRevision revised, ToolLink link) => revised.Task.Calendar.Between(
        link.Earliest(revision.Tasks[link.Predecessor].Start, revision.Tasks[link.Predecessor].Finish)!.Value,
        link.ToFinish ? revised.Finish : revised.Start);
}
