using System.Text;
using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Formats.Plans.Export;
using Mmrcps.Formats.Text;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>
/// Puts a revision into an XER file, which may be empty. A row that it does not change is not touched.
/// </summary>
internal sealed class XerWriter
{
    private const int LongestProjectCode = 20;
    private const int LongestPartCode = 40;
    private const int LongestPartName = 100;
    private const int LongestCalendarName = 255;

    private readonly XerFile file;
    private readonly PlanRevision revision;
    private readonly ToolPlan plan;
    private readonly ToolNames names;
    private readonly List<string> projects;
    private readonly Dictionary<string, string> projectOfKey = [];
    private readonly Dictionary<string, XerRow> roots = [];
    private readonly Dictionary<(WorkCalendar, string Project), string> calendars = [];
    private readonly HashSet<string> calendarNames;

    private XerWriter(XerFile file, PlanRevision revision, string? projectName)
    {
        (this.file, this.revision) = (file, revision);
        plan = revision.Plan;
        names = new(revision.Notes);
        projects =
        [
            .. XerProject.Of(file, projectName).Where(project => project is { IsRead: true, IsPartial: false })
                .Select(project => project.Key),
        ];
        calendarNames = ToolNames.Taken(file["CALENDAR"].Rows.Select(row => row.Text("clndr_name")));
        foreach (var row in file["TASK"].Rows)
            projectOfKey[row["task_id"]] = row["proj_id"];
        foreach (var row in file["PROJWBS"].Rows.OrderBy(row => row["proj_node_flag"] != "Y"))
        {
            projectOfKey[XerBreakdown.KeyOf(row)] = row["proj_id"];
            roots.TryAdd(row["proj_id"], row);
        }
    }

    /// <summary>A file with one project that has nothing in it.</summary>
    public static XerFile Empty(ReadOptions options, DateOnly today)
    {
        var header = $"ERMHDR\t8.4\t{Wording.Iso(today)}\tProject\tadmin\tadmin\tdbxDatabaseNoName"
            + "\tProject Management\tUSD\r\n%E\r\n";
        var isWide = SourceText.EncodingOf([], options.Encoding) is UnicodeEncoding or UTF32Encoding;
        var file =
            new XerFile(Encoding.ASCII.GetBytes(header), isWide ? options with { Encoding = null } : options, new());
        file["CURRTYPE"].Add().Set(("curr_type", "US Dollar"));
        file["OBS"].Add();
        file["PROJECT"].Add().Set(("add_date", today.ToDateTime(default)));
        return file;
    }

    /// <param name="file">The one that the revision's plan was read from, or an empty one.</param>
    /// <param name="revision">It takes the notes, and its new tasks and resources get their keys.</param>
    /// <param name="projectName">The project that was read, if one was named.</param>
    /// <param name="stream">Takes the file.</param>
    public static void Write(XerFile file, PlanRevision revision, string? projectName, Stream stream)
    {
        var plan = revision.Plan;
        var texts = plan.Tasks.Where(task => task.Edits != TaskEdits.None)
            .SelectMany(
                task => task.Codes.Keys.Concat(task.Codes.Values).Concat([task.Id, task.Name, task.Calendar.Name]))
            .Concat(plan.Resources.SelectMany(resource => new[] { resource.Id, resource.Name }))
            .Concat(revision.Tasks.Values.Select(row => row.NewMode)).Append(plan.Name).Append(plan.Calendar.Name);
        if (file.MakeRoomFor(texts) is { } note)
            revision.Notes.Add(note);
        new XerWriter(file, revision, projectName).Fill();
        file.Write(stream);
    }

    private void Fill()
    {
        WriteBreakdown();
        new XerTaskWriter(file, revision, names, ProjectOf)
            .Write(PartOf, task => KeyOf(task.Calendar, ProjectOf(task)));
        new XerLinkWriter(file, revision, ProjectOf).Write();
        var assignments = new XerResourceWriter(file, revision, names, ProjectOf);
        assignments.WriteResources(() => KeyOf(plan.Calendar, project: ""));
        var dropped = assignments.WriteAssignments();
        new XerCodes(file).Write(plan, ProjectOf, names);
        WriteProjects();
        var unwanted = revision.Removed
            .Select(task => task.Kind == TaskKind.Summary ? ("PROJWBS", XerBreakdown.IdOf(task)) : ("TASK", task.Key))
            .Concat(dropped.Select(key => ("TASKRSRC", key)));
        XerRemoval.Remove(file, unwanted.ToLookup(row => row.Item1, row => row.Item2));
    }

    // What is new goes in the project of its summary.
    private string ProjectOf(ToolTask task) => task switch
    {
        { IsAdded: false } => projectOfKey.GetValueOrDefault(task.Key, projects[0]),
        { Parent: { } parent } => ProjectOf(parent),
        _ => projects[0],
    };

    private string PartOf(ToolTask task)
    {
        if (task.Parent is null)
            return roots.GetValueOrDefault(ProjectOf(task))?["wbs_id"] ?? "";
        return projects.Count == 1 || ProjectOf(task.Parent) == ProjectOf(task)
            ? XerBreakdown.IdOf(task.Parent)
            : throw new InvalidFileException(
                default, $"{Wording.Quote(task.Id)} is moved to another of the file's projects. Move it in Primavera.");
    }

    private void WriteBreakdown()
    {
        // A project that came from Primavera has one group that stands for the whole of it.
        var top = plan.Tasks.FindAll(task => task.Parent is null);
        var whole = revision.IsNew && top is [{ Kind: TaskKind.Summary } only] && only.Name == plan.Name ? only : null;
        if (revision.IsNew)
            AddRoot(whole);
        var rows = file["PROJWBS"].Rows.FirstBy(XerBreakdown.KeyOf);
        var siblings = rows.Values.GroupBy(row => row["parent_wbs_id"], row => row.Text("wbs_short_name"))
            .ToDictionary(parent => parent.Key, ToolNames.Taken);
        var place = rows.Values.Max(row => row.Number("seq_num")) ?? 0;
        foreach (var part in plan.Tasks.Where(task => task.Kind == TaskKind.Summary && task != whole))
        {
            var row = part.IsAdded ? file["PROJWBS"].Add() : rows[part.Key];
            if (part.IsAdded)
            {
                part.Key = XerBreakdown.KeyOf(row);
                row.Set(("proj_id", ProjectOf(part)))
                    .Update(("obs_id", roots.GetValueOrDefault(ProjectOf(part))?["obs_id"]));
            }

            if (part.Edits.HasFlag(TaskEdits.Name))
                row.Set(("wbs_name", names.Name(part.Name, LongestPartName, part.Id)));
            if (!part.Edits.HasFlag(TaskEdits.Parent))
                continue;
            var parent = PartOf(part);
            siblings.TryAdd(parent, ToolNames.Taken([]));
            var code = names.Code(
                part.IsAdded ? OwnCode(part) : row.Text("wbs_short_name"), LongestPartCode, siblings[parent]);
            row.Set(("parent_wbs_id", parent), ("wbs_short_name", code)).Update(("seq_num", ++place));
        }
    }

    // Primavera shows a part by its path of codes, which is what a group that came from there has as its id.
    private static string OwnCode(ToolTask part) =>
        part.Parent is { Id: var path } && part.Id.Length > path.Length + 1
        && part.Id.StartsWith($"{path}.", StringComparison.Ordinal)
            ? part.Id[(path.Length + 1)..]
            : part.Id;

    private void AddRoot(ToolTask? whole)
    {
        var code = new ToolNames(whole is null ? new() : revision.Notes)
            .Code(whole?.Id ?? plan.Name, LongestProjectCode, []);
        file["PROJECT"].Rows.First().Set(("proj_short_name", code));
        var root = roots[projects[0]] = file["PROJWBS"].Add().Set(
            ("proj_id", projects[0]), ("obs_id", 1), ("seq_num", 0), ("proj_node_flag", "Y"), ("wbs_short_name", code));
        whole?.Key = XerBreakdown.KeyOf(root);
    }

    private void WriteProjects()
    {
        var finishes = revision.Activities.ToLookup(revised => ProjectOf(revised.Task), revised => revised.Finish);
        var options = file["SCHEDOPTIONS"].Rows.ToLookup(row => row["proj_id"]);
        var rows = file["PROJECT"].Rows.Where(row => projects.Contains(row["proj_id"])).ToList();
        var first = rows.Min(row => row.Date("last_recalc_date"));
        foreach (var row in rows)
        {
            var (key, edits) = (row["proj_id"], revision.Edits);
            if (finishes.Contains(key))
                row.Update(("scd_end_date", finishes[key].Max()));

            // The plan's status date was the earliest of all the data dates. A project with a later one keeps it.
            if (edits.HasFlag(PlanEdits.Status) && !(row.Date("last_recalc_date") > Moments.Later(first, plan.Status)))
                row.Set(("last_recalc_date", plan.Status ?? plan.Start));
            if (edits.HasFlag(PlanEdits.Start) && (projects.Count == 1 || row.Date("plan_start_date") < plan.Start))
                row.Set(("plan_start_date", plan.Start));
            var ownFinish = projects.Count == 1 ? null : row.Date("plan_end_date");
            if (edits.HasFlag(PlanEdits.MustFinish))
                row.Set(("plan_end_date", Moments.Earlier(ownFinish, plan.MustFinish)));
            if (edits.HasFlag(PlanEdits.Calendar))
                row.Set(("clndr_id", KeyOf(plan.Calendar, key)));
            if (edits.HasFlag(PlanEdits.ProgressRule))
                WriteOptions(options[key].FirstOrDefault() ?? file["SCHEDOPTIONS"].Add().Set(("proj_id", key)));
        }

        if (revision.Edits.HasFlag(PlanEdits.Name) && projects is [var one] && roots.TryGetValue(one, out var root))
            root.Set(("wbs_name", names.Name(plan.Name, LongestPartName, plan.Name)));
        else if (revision.Edits.HasFlag(PlanEdits.Name))
            revision.Notes.Add("The project's new name is left out, as the file has no single project to rename.");
    }

    private void WriteOptions(XerRow row)
    {
        var overrides = plan.ProgressRule == ProgressRule.Override;
        row.Set(("sched_retained_logic", overrides ? "N" : "Y"), ("sched_progress_override", overrides ? "Y" : "N"));
        if (revision.IsNew)
        {
            row.Set(
                ("sched_lag_early_start_flag", "N"),
                ("sched_calendar_on_relationship_lag", XerProject.LagRules[(int)plan.LagRule]));
        }
    }

    // Primavera matches a global calendar by its name, and may keep its own. A project's calendar travels with the
    // project. Resources cannot have one of those, so with no project this gives a calendar for resources.
    private string KeyOf(WorkCalendar calendar, string project)
    {
        if (project != "" && calendar.Key is not null)
            return calendar.Key;
        if (calendars.TryGetValue((calendar, project), out var key))
            return key;
        var title = ToolNames.Cut(plan.Name, LongestPartName);
        var name = calendar.Name == WorkCalendar.Unnamed ? title : calendar.Name;
        if (project == "")
            name = $"{title} resources";
        var week = calendar.Week.Sum(Shift.Length) / 60.0;
        var row = file["CALENDAR"].Add().Set(
            ("clndr_name", new ToolNames(new()).Code(name, LongestCalendarName, calendarNames)), ("proj_id", project),
            ("clndr_type", project == "" ? "CA_Rsrc" : "CA_Project"), ("day_hr_cnt", calendar.DayMinutes / 60.0),
            ("clndr_data", XerCalendars.Write(calendar)));
        row.Update(("week_hr_cnt", week), ("month_hr_cnt", 4.3 * week), ("year_hr_cnt", 50 * week));
        return calendars[(calendar, project)] = row["clndr_id"];
    }
}
