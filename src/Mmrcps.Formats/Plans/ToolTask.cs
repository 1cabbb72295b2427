using Mmrcps.Formats.Calendars;

namespace Mmrcps.Formats.Plans;

internal enum TaskKind
{
    Work,

    /// <summary>A milestone that waits for its calendar to work. Any other falls where its predecessor ends.</summary>
    StartMilestone,

    /// <summary>A part of the work breakdown.</summary>
    Summary,

    /// <summary>A level of effort, which takes its dates from its links and drives nothing.</summary>
    Span,

    /// <summary>Inactive, or in a project that is not read. Only its links matter.</summary>
    Absent,
}

/// <summary>Why a task stays where the file has it, although its links would let it start sooner.</summary>
internal enum Anchor
{
    None,

    /// <summary>By levelling. The tool would work it out afresh.</summary>
    Delay,

    /// <summary>By a constraint that counts over its links.</summary>
    Mandatory,

    /// <summary>By hand, or by another file.</summary>
    Manual,
}

/// <summary>A row of a planning tool: an activity, a milestone or a summary.</summary>
/// <param name="key">What the file knows it by.</param>
/// <param name="calendar">When it works.</param>
internal sealed class ToolTask(string key, WorkCalendar calendar)
{
    /// <summary>One that is added has none until it is written.</summary>
    public string Key { get; set; } = key;

    /// <summary>What the project knows it by. A summary that has none is no group.</summary>
    public string Id { get; set; } = key;

    public string Name { get; set; } = "";

    public int Line { get; init; }

    public TaskKind Kind { get; set; }

    public ToolTask? Parent { get; set; }

    public WorkCalendar Calendar { get; set; } = calendar;

    /// <summary>In MS Project, the calendar that lags into it count. Its resources have no part in that.</summary>
    public WorkCalendar? LagCalendar { get; init; }

    /// <summary>In all. For work that has begun, it is only what was planned.</summary>
    public int Duration { get; set; }

    public int Remaining { get; set; }

    /// <summary>The minutes of work that are done.</summary>
    public int Worked { get; set; }

    /// <summary>Whether the tool schedules it by its resources' calendars.</summary>
    public bool FollowsResources { get; set; }

    /// <summary>As the file has it, if it does. It is actual once the task has begun.</summary>
    public DateTime? Start { get; set; }

    public DateTime? Finish { get; set; }

    /// <summary>When what remains of begun work goes on, as the file has it.</summary>
    public DateTime? Resume { get; set; }

    public bool HasBegun { get; set; }

    public bool HasFinished { get; set; }

    /// <summary>What remains of it does not start before this, with no constraint to say so.</summary>
    public DateTime? Floor { get; set; }

    /// <summary>
    /// Whether the tool fits its duration to an expected finish, so that starting sooner gains nothing.
    /// </summary>
    public bool HasExpectedFinish { get; set; }

    public DateTime? EarliestStart { get; set; }

    public DateTime? EarliestFinish { get; set; }

    public DateTime? LatestStart { get; set; }

    public DateTime? LatestFinish { get; set; }

    public Anchor Anchor { get; set; }

    /// <summary>
    /// Whether it goes as late as it can: in Primavera without delaying other work, and in MS Project without delaying
    /// the project.
    /// </summary>
    public bool IsLate { get; set; }

    /// <summary>What it costs besides its assignments.</summary>
    public double Expenses { get; set; }

    public List<ToolLink> Links { get; } = [];

    public List<ToolAssignment> Assignments { get; } = [];

    public Dictionary<string, string> Codes { get; } = [];

    public TaskEdits Edits { get; set; }

    /// <summary>The summary that the file has it in, if it has been moved to another.</summary>
    public ToolTask? FormerParent { get; set; }

    public bool IsAdded => Edits == TaskEdits.Added;

    public bool IsActivity => Kind is TaskKind.Work or TaskKind.StartMilestone;

    public double Cost => Expenses + Assignments.Sum(assignment => assignment.Cost);

    public IEnumerable<ToolTask> Ancestors
    {
        get
        {
            for (var above = Parent; above is not null; above = above.Parent)
                yield return above;
        }
    }

    public static DateTime? Later(DateTime? one, DateTime? other) => one is null || other > one ? other : one;

    public static DateTime? Earlier(DateTime? one, DateTime? other) => one is null || other < one ? other : one;
}
