using Google.Protobuf.Collections;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// Gives a new plan its links in a form that its tool has. Primavera links only activities and has one rule for the
/// calendars of all lags. MS Project has one link for a pair, and counts a lag on the successor's calendar or on none.
/// </summary>
internal sealed class LinkExport(
    PlanRevision revision,
    Dictionary<string, ToolTask> tasks,
    Dictionary<string, WorkCalendar> calendars,
    ProjectClock clock,
    FileFormat format)
{
    private readonly ToolPlan plan = revision.Plan;

    private readonly ILookup<ToolTask, ToolTask> members = revision.Plan.Tasks.Where(task => task.IsActivity)
        .SelectMany(task => task.Ancestors.Append(task), (task, owner) => (task, owner))
        .ToLookup(pair => pair.owner, pair => pair.task);

    public void Add(Project project)
    {
        var own = project.Activities.ToDictionary(activity => activity.Id, activity => calendars[activity.CalendarId]);
        var owners = project.Activities.Select(activity => (activity.Id, activity.Predecessors, activity.Links))
            .Concat(project.Groups.Select(group => (group.Id, group.Predecessors, Links: TiesOf(group))));
        foreach (var (id, plain, others) in owners.Where(owner => tasks.ContainsKey(owner.Id)))
        {
            foreach (var link in plain.Select(from => new Link { Predecessor = from }).Concat(others)
                .Where(link => tasks.ContainsKey(link.Predecessor)))
            {
                var calendar = link.CalendarId == ""
                    ? own.GetValueOrDefault(link.Predecessor, plan.Calendar)
                    : calendars[link.CalendarId];
                var type = link.Type == LinkType.Unspecified ? LinkType.FinishToStart : link.Type;
                Add(tasks[id], new ToolLink(tasks[link.Predecessor], type, clock.Length(link.Lag), calendar));
            }
        }

        FitCalendars();
        DropRepeats();
    }

    private RepeatedField<Link> TiesOf(Group group) =>
        tasks.GetValueOrDefault(group.Id)?.Kind == TaskKind.Span ? group.Spans : group.Links;

    private void Add(ToolTask task, ToolLink link)
    {
        var isPrimavera = format == FileFormat.Xer;
        IEnumerable<ToolTask> froms = isPrimavera || !link.FromFinish ? members[link.Predecessor] : [link.Predecessor];
        foreach (var to in task.Kind == TaskKind.Summary && (isPrimavera || link.ToFinish) ? members[task] : [task])
            to.Links.AddRange(froms.Select(from => link with { Predecessor = from }));
    }

    private WorkCalendar Counted(LagRule rule, ToolTask task, ToolLink link) => rule switch
    {
        LagRule.Predecessor => link.Predecessor.Calendar,
        LagRule.Elapsed => plan.Elapsed,
        LagRule.Project => plan.Calendar,
        _ => format == FileFormat.Xml && link.Calendar.WorksLike(plan.Elapsed) ? plan.Elapsed : task.Calendar,
    };

    // A lag on a calendar that the tool will not use is measured afresh, so that it ends where it does now.
    private void FitCalendars()
    {
        var lagged = plan.Tasks.SelectMany(task => task.Links, (task, link) => (task, link))
            .Where(pair => pair.link.Lag != 0).ToList();
        plan.LagRule = format == FileFormat.Xml ? LagRule.Successor
            : Enum.GetValues<LagRule>()
                .MaxBy(rule => lagged.Count(pair => Counted(rule, pair.task, pair.link).WorksLike(pair.link.Calendar)));
        List<string> measured = [];
        foreach (var task in plan.Tasks)
        {
            foreach (var (i, link) in task.Links.Index().Where(entry => entry.Item.Lag != 0).ToList())
            {
                var (calendar, from) = (Counted(plan.LagRule, task, link), revision.Tasks[link.Predecessor]);
                var (end, fits) = (link.FromFinish ? from.Finish : from.Start, calendar.WorksLike(link.Calendar));
                var lag = fits ? link.Lag : (int)calendar.Between(end, link.Calendar.Add(end, link.Lag));
                task.Links[i] = link with { Calendar = calendar, Lag = lag };
                measured.AddRange(fits ? [] : [task.Id]);
            }
        }

        revision.Note(
            "The tool counts lags on another calendar, so those into these are restated for their present dates",
            measured.Distinct());
    }

    private void DropRepeats()
    {
        List<string> thinned = [];
        foreach (var task in plan.Tasks.Where(task => task.Links.Count > 1 && revision.Tasks.ContainsKey(task)))
        {
            var (row, distinct) = (revision.Tasks[task], task.Links.Distinct().ToList());
            var kept = distinct.GroupBy(link => (link.Predecessor, format == FileFormat.Xer ? link.Type : default))
                .Select(alike => alike.MinBy(link => Slack(row, link))!).ToList();
            thinned.AddRange(kept.Count < distinct.Count ? [task.Id] : []);
            task.Links.Clear();
            task.Links.AddRange(kept);
        }

        revision.Note(
            "The tool has no room for two such links between the same activities, so these keep the tighter", thinned);
    }

    private long Slack(TaskRevision row, ToolLink link) => row.Task.Calendar.Between(
        link.Earliest(revision.Tasks[link.Predecessor].Start, revision.Tasks[link.Predecessor].Finish)!.Value,
        link.ToFinish ? row.Finish : row.Start);
}
