using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// Works out what a mode and new progress do to a task's assignments. What is then left of its price is its extra cost.
/// </summary>
internal sealed class AssignmentExport(
    PlanRevision revision, Dictionary<string, (Resource Own, ToolResource Tool)> resources, Project original)
{
    private const double HalfACent = 0.005;

    private readonly Dictionary<string, double> originalScales =
        original.Resources.ToDictionary(resource => resource.Id, ResourceExport.Scale);

    /// <summary>Whether work that takes less time still costs what it did, as no price was put on the time.</summary>
    public bool KeepsCosts { get; init; }

    /// <param name="row">Takes them.</param>
    /// <param name="present">The mode that the file gave, unless the task is new.</param>
    /// <param name="chosen">The schedule's.</param>
    /// <param name="cost">The schedule's static cost for it.</param>
    public void Revise(TaskRevision row, Mode? present, Mode chosen, double cost)
    {
        var task = row.Task;
        var kept = task.Assignments.Select(one => InMode(one, row, present!, chosen)).OfType<ToolAssignment>().ToList();
        var added =
            chosen.Demands.Where(demand => demand.Value > 0 && present?.Demands.ContainsKey(demand.Key) is not true)
            .Select(demand => New(row, resources[demand.Key].Tool, UnitsOf(chosen, demand.Key))).ToList();
        row.Assignments = [.. kept.Select(one => row.HasNewProgress ? WithProgress(one, row) : one), .. added];

        // The tool would work its dates out from other calendars, so it is given the one that it was planned on.
        if (task.FollowsResources && (added.Count > 0 || kept.Count < task.Assignments.Count)
            && (revision.Plan.IsPrimavera || task.Calendar != revision.Plan.Calendar
                || added.Exists(one => one.Resource!.Calendar()?.WorksLike(task.Calendar) is false)))
            task.Edits |= TaskEdits.Calendar;
        if (present is not null && task.Edits.HasFlag(TaskEdits.Calendar))
            revision.Notes.Add("These are given the calendar that they were planned on", task.Id);

        var extra = cost - task.Expenses - row.Assignments.Sum(one => one.Cost);
        var isAsRead = !row.HasNewAssignments && Math.Abs(cost - Math.Max(0, task.Cost)) < HalfACent;
        row.ExtraCost = isAsRead || Math.Abs(extra) < HalfACent ? 0 : extra;
    }

    private static ToolAssignment New(TaskRevision row, ToolResource resource, double units)
    {
        var (done, left) = resource.IsMaterial
            ? (units * (1 - ShareLeft(row, row.Worked)), units * ShareLeft(row, row.Worked))
            : (units * (row.Percent is null ? row.Worked : Math.Max(0, row.Duration - row.Remaining)) / 60,
                units * row.Remaining / 60);
        return new ToolAssignment(null, resource, units)
        {
            Done = new(done, done * resource.Price),
            Left = new(left, left * resource.Price),
            Rate = units,
        };
    }

    // The share of what remained that still does, after some more minutes of work.
    private static double ShareLeft(TaskRevision row, int worked) => row.HasFinished ? 0
        : worked > 0 ? (double)row.Remaining / (row.Remaining + worked)
        : 1;

    private static ToolAssignment Scaled(ToolAssignment one, double stretch, double units, double work, double cost) =>
        one with
        {
            Units = one.Units * units,
            Rate = one.Rate * units,
            Left = new(one.Left.Work * work, one.Left.Cost * cost),
            Stint = one.Stint is { } stint ? stint with { Minutes = (int)Math.Round(stint.Minutes * stretch) } : null,
        };

    private double UnitsOf(Mode mode, string id) =>
        mode.Demands.TryGetValue(id, out var units) && resources.TryGetValue(id, out var resource)
            ? units / ResourceExport.Scale(resource.Own)
            : 0;

    // Null if the mode does without it.
    private ToolAssignment? InMode(ToolAssignment one, TaskRevision row, Mode present, Mode chosen)
    {
        var stretch = row.Task is { HasBegun: false, Duration: > 0 } ? (double)row.Duration / row.Task.Duration : 1;
        var (isSpent, isAnotherWay) = (one.Resource?.IsMaterial is true, row.Way != "");
        if (one.Resource?.Id is not { } id || !present.Demands.TryGetValue(id, out var before))
            return Scaled(one, stretch, 1, isSpent ? 1 : stretch, isAnotherWay && chosen.PartnerId != "" ? 0 : 1);
        if (UnitsOf(chosen, id) / (before / originalScales[id]) is > 0 and var units)
        {
            var work = isSpent ? units : units * stretch;
            // The hours of begun work follow its progress, but what it no longer takes is not paid for.
            var left = isAnotherWay && !isSpent && row.Task is { HasBegun: true, Remaining: > 0 }
                ? (double)row.Remaining / row.Task.Remaining
                : 1;
            return Scaled(one, stretch, units, work, KeepsCosts ? 1 : work * left);
        }

        // A way of one's own that names no resources is the same work in another time.
        if (isAnotherWay && chosen is { PartnerId: "", Demands.Count: 0, Duration: > 0 })
            return Scaled(one, stretch, isSpent ? 1 : 1 / stretch, 1, 1);
        // What it has done already stays on the record.
        return one.Done == default ? null : Scaled(one, 0, 0, 0, 0) with { Rate = one.Rate };
    }

    // Hours follow the time that is worked and left. Money is as the project has it, and only moves to what is spent.
    private ToolAssignment WithProgress(ToolAssignment one, TaskRevision row)
    {
        var task = row.Task;
        var (planned, worked) = (task.HasBegun ? task.Remaining : row.Duration, row.Worked - task.Worked);
        var hourly = planned > 0 ? one.Left.Work / planned : task.Worked > 0 ? one.Done.Work / task.Worked : 0;
        var (done, left) = row.HasBegun
            ? (one.Done + (one.Left * (1 - ShareLeft(row, worked))), one.Left * ShareLeft(row, worked))
            : (default, one.Done + one.Left);
        if (one.Resource is not { IsMaterial: true } && planned + task.Worked > 0)
        {
            done = done with { Work = row.HasBegun ? Math.Max(0, one.Done.Work + (hourly * worked)) : 0 };
            left = left with { Work = hourly * row.Remaining };
        }

        if (one.Cost != 0 && row.Way == "" && Math.Abs(done.Work + left.Work - one.Work) > 0.01)
            revision.Notes.Add("Progress changes the hours of these, and their costs stay as planned", task.Id);
        var stint = planned > 0 && one.Stint is { } old
            ? old with { Minutes = (int)((long)old.Minutes * row.Remaining / planned) }
            : null;
        return one with { Done = done, Left = left, Stint = stint };
    }
}
