namespace Mmrcps.Formats.Plans;

/// <summary>What becomes of an assignment in another mode: the factors on its units, its work and its cost.</summary>
internal sealed record AssignmentRevision(double Units, double Work, double Cost)
{
    public static AssignmentRevision Same { get; } = new(1, 1, 1);
}

/// <summary>A task as a schedule has it.</summary>
internal sealed class TaskRevision(ToolTask task, DateTime start, DateTime finish)
{
    public ToolTask Task { get; } = task;

    /// <summary>It is actual once the task has begun.</summary>
    public DateTime Start { get; } = start;

    public DateTime Finish { get; } = finish;

    /// <summary>When what remains of it begins.</summary>
    public DateTime Resume { get; init; } = start;

    public bool HasBegun { get; init; } = task.HasBegun;

    public bool HasFinished { get; init; } = task.HasFinished;

    public int Duration { get; init; } = task.Duration;

    public int Remaining { get; init; } = task.Remaining;

    /// <summary>Whether it needs a constraint, without which the tool would start it sooner.</summary>
    public bool IsHeld { get; set; }

    /// <summary>What it costs beyond what its assignments and expenses then come to.</summary>
    public double ExtraCost { get; set; }

    /// <summary>The change in all that it costs, or for a summary, all that is under it.</summary>
    public double CostChange { get; set; }

    /// <summary>The mode that it is in, for people, if that is not the file's own.</summary>
    public string Way { get; set; } = "";

    /// <summary>By their keys, those that change. One that is taken away is null.</summary>
    public Dictionary<string, AssignmentRevision?> Assignments { get; } = [];

    public bool HasNewProgress => HasBegun != Task.HasBegun || HasFinished != Task.HasFinished
        || (HasBegun && Task.IsActivity && (Start != Task.Start || Remaining != Task.Remaining));

    public bool IsMoved => !HasFinished && !(IsSame(Finish, Task.Finish) && (HasBegun || IsSame(Start, Task.Start)));

    public bool IsChanged =>
        IsMoved || IsHeld || HasNewProgress || Duration != Task.Duration || Way != "" || CostChange != 0;

    private bool IsSame(DateTime ours, DateTime? saved) => saved is { } time && Task.Calendar.Between(time, ours) == 0;
}
