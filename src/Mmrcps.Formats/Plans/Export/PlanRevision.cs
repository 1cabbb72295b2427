namespace Mmrcps.Formats.Plans.Export;

/// <summary>
/// All that a project and its schedule change in a tool's plan. A new file is the revision of an empty plan.
/// </summary>
internal sealed class PlanRevision(ToolPlan plan)
{
    /// <summary>The plan, changed to match the project. Each task and resource is marked with its edits.</summary>
    public ToolPlan Plan { get; } = plan;

    public PlanEdits Edits { get; set; }

    /// <summary>The tasks that the schedule has dates for.</summary>
    public Dictionary<ToolTask, TaskRevision> Tasks { get; } = [];

    /// <summary>Those of them that are activities, and not summaries or levels of effort.</summary>
    public IEnumerable<TaskRevision> Activities => Tasks.Values.Where(revised => revised.Task.IsActivity);

    public List<ToolTask> Removed { get; } = [];

    /// <summary>The file's links that go, by the task that they lead to.</summary>
    public HashSet<(ToolTask Task, ToolLink Link)> RemovedLinks { get; } = [];

    public DateTime Finish { get; set; }

    public WriteNotes Notes { get; } = new();

    public bool IsNew => Edits == PlanEdits.New;

    public bool IsChanged => Edits != PlanEdits.None || Removed.Count > 0
        || Plan.Tasks.Exists(task => task.Edits != TaskEdits.None)
        || Plan.Resources.Exists(resource => resource.IsAdded || resource.HasNewName || resource.HasNewLimits)
        || Activities.Any(revised => revised.IsChanged);
}

/// <summary>What a project has changed in a plan as a whole.</summary>
[Flags]
internal enum PlanEdits
{
    None = 0,
    Name = 1,
    Calendar = 2,
    Start = 4,
    Status = 8,
    MustFinish = 16,
    ProgressRule = 32,

    /// <summary>The order of its tasks, or what they are in.</summary>
    Outline = 64,

    /// <summary>There is no file yet, so all of it is new.</summary>
    New = 255,
}
