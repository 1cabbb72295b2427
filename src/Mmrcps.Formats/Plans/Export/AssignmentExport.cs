using Mmrcps.V1;

namespace Mmrcps.Formats.Plans.Export;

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

    /// <param name="revised">The task, which takes its new assignments and its extra cost.</param>
    /// <param name="present">The mode that the file gave, unless the task is new.</param>
    /// <param name="chosen">The mode that the schedule chose.</param>
    /// <param name="cost">The task's static cost in the schedule.</param>
    public void Revise(TaskRevision revised, Mode? present, Mode chosen, double cost)
    {
        var task = revised.Task;
        var kept = task.Assignments.Select(one => InMode(one, revised, present!, chosen))
            .OfType<ToolAssignment>().ToList();
        var added = chosen.Demands
            .Where(demand => demand.Value > 0 && present?.Demands.ContainsKey(demand.Key) is not true)
            .Select(demand => New(revised, resources[demand.Key].Tool, UnitsOf(chosen, demand.Key)))
            .ToList();
        var updated = revised.HasNewProgress ? kept.ConvertAll(one => WithProgress(one, revised)) : kept;
        revised.Assignments = [.. updated, .. added];

        // With other resources the tool would use other calendars, so the task gets the one that it was planned on.
        if (task.FollowsResources && (added.Count > 0 || kept.Count < task.Assignments.Count)
            && (revision.Plan.IsPrimavera || task.Calendar != revision.Plan.Calendar
                || added.Exists(one => one.Resource!.Calendar()?.WorksLike(task.Calendar) is false)))
            task.Edits |= TaskEdits.Calendar;
        if (present is not null && task.Edits.HasFlag(TaskEdits.Calendar))
            revision.Notes.Add("These are given the calendar that they were planned on", task.Id);

        var extra = cost - task.Expenses - revised.Assignments.Sum(one => one.Cost);
        var isAsRead = !revised.HasNewAssignments && Math.Abs(cost - Math.Max(0, task.Cost)) < HalfACent;
        revised.ExtraCost = isAsRead || Math.Abs(extra) < HalfACent ? 0 : extra;
    }

    private static ToolAssignment New(TaskRevision revised, ToolResource resource, double units)
    {
        // A material is used up in step with the work. Any other resource is counted in hours.
        var share = ShareLeft(revised, revised.Worked);
        var worked = revised.Percent is null ? revised.Worked : Math.Max(0, revised.Duration - revised.Remaining);
        var done = resource.IsMaterial ? units * (1 - share) : units * worked / 60;
        var left = resource.IsMaterial ? units * share : units * revised.Remaining / 60;
        return new ToolAssignment(null, resource, units)
        {
            Done = new(done, done * resource.Price),
            Left = new(left, left * resource.Price),
            Rate = units,
        };
    }

    // The share of what remained that still does, after some more minutes of work.
    private static double ShareLeft(TaskRevision revised, int worked)
    {
        if (revised.HasFinished)
            return 0;
        return worked > 0 ? (double)revised.Remaining / (revised.Remaining + worked) : 1;
    }

    // Multiplies an assignment's length, its units, and the work and the cost that remain, each by its own factor.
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

    // An assignment as the chosen mode has it, or null if that mode does without it.
    private ToolAssignment? InMode(ToolAssignment one, TaskRevision revised, Mode present, Mode chosen)
    {
        var task = revised.Task;
        var stretch = task is { HasBegun: false, Duration: > 0 } ? (double)revised.Duration / task.Duration : 1;
        var isMaterial = one.Resource?.IsMaterial is true;
        var hasNewMode = revised.NewMode != "";

        // The project knows nothing of this assignment, so it keeps its cost unless a bid replaces it.
        if (one.Resource?.Id is not { } id || !present.Demands.TryGetValue(id, out var before))
        {
            var isReplaced = hasNewMode && chosen.PartnerId != "";
            return Scaled(one, stretch, units: 1, work: isMaterial ? 1 : stretch, cost: isReplaced ? 0 : 1);
        }

        var units = UnitsOf(chosen, id) / (before / originalScales[id]);
        if (units > 0)
        {
            var work = isMaterial ? units : units * stretch;
            // The hours of begun work follow its progress, but the time that a new mode saves is not paid for.
            var left = hasNewMode && !isMaterial && task is { HasBegun: true, Remaining: > 0 }
                ? (double)revised.Remaining / task.Remaining
                : 1;
            return Scaled(one, stretch, units, work, cost: KeepsCosts ? 1 : work * left);
        }

        // A mode with no partner and no resources is taken to be the same work, done in another time.
        if (hasNewMode && chosen is { PartnerId: "", Demands.Count: 0, Duration: > 0 })
            return Scaled(one, stretch, units: isMaterial ? 1 : 1 / stretch, work: 1, cost: 1);

        // The resource is no longer used, but the work that it has done stays on the record.
        if (one.Done == default)
            return null;
        return Scaled(one, stretch: 0, units: 0, work: 0, cost: 0) with { Rate = one.Rate };
    }

    // Hours follow the time that is worked and left. The total cost stays, and only moves from remaining to actual.
    private ToolAssignment WithProgress(ToolAssignment one, TaskRevision revised)
    {
        var task = revised.Task;
        var planned = task.HasBegun ? task.Remaining : revised.Duration;
        var worked = revised.Worked - task.Worked;
        var hoursPerMinute = planned > 0 ? one.Left.Work / planned : one.Done.Work / Math.Max(1, task.Worked);
        var (done, left) = revised.HasBegun
            ? (one.Done + (one.Left * (1 - ShareLeft(revised, worked))), one.Left * ShareLeft(revised, worked))
            : (default, one.Done + one.Left);
        if (one.Resource is not { IsMaterial: true } && planned + task.Worked > 0)
        {
            done = done with { Work = revised.HasBegun ? Math.Max(0, one.Done.Work + (hoursPerMinute * worked)) : 0 };
            left = left with { Work = hoursPerMinute * revised.Remaining };
        }

        if (one.Cost != 0 && revised.NewMode == "" && Math.Abs(done.Work + left.Work - one.Work) > 0.01)
            revision.Notes.Add("Progress changes the hours of these, and their costs stay as planned", task.Id);
        var stint = planned > 0 && one.Stint is { } old
            ? old with { Minutes = (int)((long)old.Minutes * revised.Remaining / planned) }
            : null;
        return one with { Done = done, Left = left, Stint = stint };
    }
}
