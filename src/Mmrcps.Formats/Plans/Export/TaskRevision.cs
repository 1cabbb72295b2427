namespace Mmrcps.Formats.Plans.Export;

/// <summary>A task as a schedule has it. The task itself keeps the dates, progress and costs of the file.</summary>
internal sealed class TaskRevision(ToolTask task, DateTime start, DateTime finish)
{
    public ToolTask Task { get; } = task;

    public DateTime Start { get; } = start;

    public DateTime Finish { get; } = finish;

    public DateTime? ActualStart => HasBegun ? Start : null;

    public DateTime? ActualFinish => HasFinished ? Finish : null;

    /// <summary>When what remains of it begins.</summary>
    public DateTime Resume { get; init; } = start;

    public bool HasBegun { get; init; } = task.HasBegun;

    public bool HasFinished { get; init; } = task.HasFinished;

    /// <summary>The duration of its mode, whatever its progress.</summary>
    public int Duration { get; init; } = task.Duration;

    public int Remaining { get; init; } = task.Remaining;

    public int Worked { get; init; } = task.Worked;

    /// <summary>The share that is done, if its progress was given so.</summary>
    public double? Percent { get; init; }

    /// <summary>A name for its mode, such as "bid by Acme". It is empty if the mode is the file's own.</summary>
    public string NewMode { get; init; } = "";

    public List<ToolAssignment> Assignments { get; set; } = task.Assignments;

    /// <summary>What it costs beyond what its assignments and the file's expenses come to.</summary>
    public double ExtraCost { get; set; }

    public bool HasNewStart => HasBegun != Task.HasBegun || (HasBegun && Start != Task.Start);

    public bool HasNewFinish => HasFinished != Task.HasFinished || (HasFinished && Finish != Task.Finish);

    public bool HasNewProgress =>
        Task.IsActivity && (HasNewStart || HasNewFinish || (HasBegun && Remaining != Task.Remaining));

    public bool HasNewDuration => !HasBegun && Duration != Task.Duration;

    public bool HasNewAssignments => !Assignments.SequenceEqual(Task.Assignments);

    public bool IsMoved => !HasFinished && !(IsSame(Finish, Task.Finish) && (HasBegun || IsSame(Start, Task.Start)));

    /// <summary>Whether its dates and durations are to be written.</summary>
    public bool IsRescheduled =>
        IsMoved || HasNewProgress || HasNewDuration || Task.Edits.HasFlag(TaskEdits.Calendar);

    public bool IsChanged => IsRescheduled || Task.Edits != TaskEdits.None || HasNewAssignments || ExtraCost != 0;

    /// <summary>When the work that is done ended, for a task that has begun.</summary>
    public DateTime Stop => HasFinished ? Finish : Moments.Earlier(
        Resume,
        !HasNewStart && Task.Resume is { } since && Worked > Task.Worked
            ? Task.Calendar.Add(since, Worked - Task.Worked)
            : Task.Calendar.Add(Start, Worked))!.Value;

    /// <summary>
    /// The actual dates of one of its assignments, given those that the file has. One that began later or ended sooner
    /// than its task keeps its own.
    /// </summary>
    public (DateTime? Start, DateTime? Finish) ActualsOf(DateTime? start, DateTime? finish)
    {
        if (!HasBegun)
            return default;
        var keepsStart = start != Task.Start && start >= Start && start <= Finish;
        var keepsFinish = finish != Task.Finish && finish >= Start && finish <= Finish;
        return (keepsStart ? start : Start, keepsFinish ? finish : ActualFinish);
    }

    /// <summary>When what remains of one of its assignments begins and ends.</summary>
    public (DateTime Resume, DateTime Finish) SpanOf(ToolAssignment assignment) =>
        assignment.Stint is { Minutes: > 0 } stint && !HasFinished && !Task.Edits.HasFlag(TaskEdits.Calendar)
            ? (stint.Calendar.NextStart(Resume), stint.End(Resume))
            : (Resume, Finish);

    private bool IsSame(DateTime ours, DateTime? saved) => saved is { } time && Task.Calendar.Between(time, ours) == 0;
}
