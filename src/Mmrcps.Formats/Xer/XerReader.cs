using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Xer;

/// <summary>Reads the plan in an XER file.</summary>
internal sealed class XerReader
{
    private readonly XerFile file;
    private readonly XerCalendars calendars;
    private readonly Dictionary<string, XerProject> projects;
    private readonly ToolPlan plan;
    private readonly Dictionary<string, (ToolTask Task, XerProject Project)> tasks = [];
    private readonly HashSet<string> ids = [];

    private XerReader(XerFile file, string? name)
    {
        (this.file, calendars) = (file, new XerCalendars(file));
        projects = XerProject.Of(file, name).ToDictionary(project => project.Key);
        var whole = projects.Values.Where(project => project is { IsRead: true, IsPartial: false }).ToList();
        plan = new ToolPlan(calendars.Own(whole[0].Row["clndr_id"]))
        {
            IsPrimavera = true,
            Cancellation = file.Cancellation,
            Name = whole.Count == 1 ? whole[0].Code : "",
            Status = whole.Min(project => project.DataDate),
            MustFinish = whole.Count == 1 ? whole[0].Row.Date("plan_end_date") : null,
            ProgressRule = whole.DistinctBy(project => project.ProgressRule).Count() == 1
                ? whole[0].ProgressRule
                : ProgressRule.RetainedLogic,
            LagRule = whole[0].LagRule,
            LagsFromResumption = whole.Exists(project => project.LagsFromEarlyStart),
        };
    }

    private Remarks Remarks => file.Remarks;

    public static ToolPlan Read(XerFile file, string? projectName)
    {
        var reader = new XerReader(file, projectName);
        reader.ReadTasks();
        reader.ReadLinks();
        return reader.plan;
    }

    private void ReadTasks()
    {
        List<(ToolTask Task, string Wbs, bool SpansIt)> parents = [];
        foreach (var row in file["TASK"].Rows)
        {
            if (tasks.Count == FileLimits.Tasks)
                throw Remarks.PastLimit(row.Location, FileLimits.Tasks, "activities");
            var project = projects.Count == 1 ? projects.Values.First() : projects.GetValueOrDefault(row["proj_id"]);
            if (project is null || tasks.ContainsKey(row["task_id"]))
            {
                var cause = project is null
                    ? $"The file has no project with this activity's proj_id, {Wording.Quote(row["proj_id"])}."
                    : $"An earlier activity has the same task_id, {Wording.Quote(row["task_id"])}.";
                Remarks.Fault(row.Location, $"{cause} Export the file again.");
                continue;
            }

            var task = XerTaskReader.Read(row, project, CalendarOf(row, project), Remarks);
            tasks[task.Key] = (task, project);
            if (project.IsRead)
                parents.Add((task, row["wbs_id"], row["task_type"] == "TT_WBS"));
        }

        NameTasks();
        var breakdown = XerBreakdown.Read(file, projects, plan, ids);
        foreach (var (task, wbs, spansIt) in parents)
        {
            plan.Tasks.Add(task);
            task.Parent = breakdown.GetValueOrDefault(wbs);
            if (spansIt && task.Parent is { } parent)
            {
                task.Links.Add(new(parent, LinkType.StartToStart, 0, task.Calendar));
                task.Links.Add(new(parent, LinkType.FinishToFinish, 0, task.Calendar));
            }
        }

        TaskOrder.Sort(plan.Tasks, parents.Index().ToDictionary(entry => entry.Item.Task, entry => entry.Index));
        var starts =
            projects.Values.Where(project => project.IsRead && !project.IsPartial).Select(project => project.Start);
        plan.Start = starts.Min() ?? plan.Status ?? plan.Tasks.Min(task => task.Start)
            ?? throw Remarks.Fatal(
                default, "Nothing in the file says when the project starts. Give it a planned start.");
        new XerResourceReader(file, plan, calendars).Read(Find);
        new XerCodes(file).Read(Find);
    }

    private ToolTask? Find(string key) =>
        tasks.TryGetValue(key, out var entry) && entry.Project.IsRead ? entry.Task : null;

    private WorkCalendar CalendarOf(XerRow row, XerProject project)
    {
        if (!project.IsRead)
            return plan.Calendar;
        if (calendars.Find(row["clndr_id"]) is { } own)
            return own;
        if (row["clndr_id"] != "")
            Remarks.Note(row.Location, "The file lacks this activity's calendar, so it gets the project's.");
        return calendars.Find(project.Row["clndr_id"]) ?? plan.Calendar;
    }

    // Primavera's codes are unique only within a project, so one that is in several gets its project's code before it.
    private void NameTasks()
    {
        var read = tasks.Values.Where(entry => entry.Project.IsRead).ToList();
        var uses =
            read.DistinctBy(entry => (entry.Task.Id, entry.Project)).CountBy(entry => entry.Task.Id).ToDictionary();
        foreach (var (task, project) in read)
        {
            var wanted = uses[task.Id] > 1 ? $"{project.Code}/{task.Id}" : task.Id;
            task.Id = Ids.Unique(wanted, ids);
            if (task.Id != wanted)
            {
                Remarks.Note(
                    task.Location,
                    $"Another activity has the same code, so this one is known as {Wording.Quote(task.Id)}.");
            }
        }

        // A single project's finish date is the plan's. With several projects, each activity gets that of its own.
        foreach (var (task, project) in plan.MustFinish is null ? read.Where(entry => !entry.Project.IsPartial) : [])
            task.LatestFinish = Moments.Earlier(task.LatestFinish, project.Row.Date("plan_end_date"));
    }

    private void ReadLinks()
    {
        var quota = Quota.OfLinks(Remarks);
        foreach (var row in file["TASKPRED"].Rows)
        {
            quota.Take(1, row.Location);
            if (!tasks.TryGetValue(row["task_id"], out var to) || !to.Project.IsRead)
                continue;
            if (!tasks.TryGetValue(row["pred_task_id"], out var from))
            {
                Remarks.Note(
                    row.Location,
                    $"{Wording.Quote(to.Task.Id)} follows an activity that is not in the file, so it keeps its saved "
                    + "date.");
                if (to.Task.Anchor == Anchor.None)
                    to.Task.Anchor = Anchor.Delay;
            }
            else if (from.Project == to.Project || !to.Project.IgnoresOutsideLinks)
                AddLink(row, from.Task, to.Task, to.Project);
            else
                Remarks.Note(row.Location, "This link is set aside, as its project ignores links to others.");
        }
    }

    private void AddLink(XerRow row, ToolTask from, ToolTask to, XerProject project)
    {
        var type = row["pred_type"] switch
        {
            ['P', 'R', '_', 'F' or 'S', 'F' or 'S', ..] code => LinkTypes.Between(code[3] == 'F', code[4] == 'F'),
            _ => LinkType.Unspecified,
        };
        var calendar = project.LagRule switch
        {
            LagRule.Successor => to.Calendar,
            LagRule.Elapsed => plan.Elapsed,
            LagRule.Project => calendars.Find(project.Row["clndr_id"]) ?? plan.Calendar,
            _ => from.Calendar,
        };
        // A WBS summary spans its part of the breakdown, and its own links are ignored.
        var isWbsSummary = to.Links is [{ Predecessor.Kind: TaskKind.Summary }, ..];
        if (type == LinkType.Unspecified)
            Remarks.Fault(
                row.Location, $"{Wording.Quote(row["pred_type"])} in pred_type is not a type of link.");
        else if (!isWbsSummary)
        {
            to.Links.Add(new ToolLink(from, type, row.Minutes("lag_hr_cnt") ?? 0, calendar)
            {
                Origin = LinkOrigin.File,
                IsDoubtful = to.HasBegun && project.ProgressRule == ProgressRule.Override
                    && plan.ProgressRule != ProgressRule.Override,
            });
        }
    }
}
