using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

/// <summary>A row of a planning tool: an activity, a milestone or a summary.</summary>
/// <param name="key">What the file knows it by.</param>
/// <param name="calendar">When it works.</param>
internal sealed class ToolTask(string key, WorkCalendar calendar)
{
    /// <summary>A task that is added has no key until it is written.</summary>
    public string Key { get; set; } = key;

    /// <summary>What the project knows it by. MS Project's row for the whole project has none.</summary>
    public string Id { get; set; } = key;

    public string Name { get; set; } = "";

    public Location Location { get; init; }

    public TaskKind Kind { get; set; }

    public ToolTask? Parent { get; set; }

    public WorkCalendar Calendar { get; set; } = calendar;

    /// <summary>In MS Project, the calendar that lags into it count. Its resources have no part in that.</summary>
    public WorkCalendar? LagCalendar { get; init; }

    /// <summary>Its minutes of work. Once it has begun, this is the original duration.</summary>
    public int Duration { get; set; }

    public int Remaining { get; set; }

    /// <summary>The minutes of work that are done.</summary>
    public int Worked { get; set; }

    /// <summary>Whether the tool schedules it by its resources' calendars.</summary>
    public bool FollowsResources { get; set; }

    /// <summary>The start that the file saved, if any. It is the actual start once the task has begun.</summary>
    public DateTime? Start { get; set; }

    public DateTime? Finish { get; set; }

    /// <summary>When what remains of begun work goes on, as the file has it.</summary>
    public DateTime? Resume { get; set; }

    public bool HasBegun { get; set; }

    public bool HasFinished { get; set; }

    /// <summary>
    /// The time before which its remaining work cannot start, for a reason other than a constraint of its own, such
    /// as the project's start or the data date.
    /// </summary>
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
    public bool IsAlap { get; set; }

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

    /// <summary>Whether it belongs to another project, so that this plan cannot decide how it is done.</summary>
    public bool IsExternal { get; set; }

    /// <summary>Whether it keeps its saved dates even where that breaks its links.</summary>
    public bool IsFixed => Anchor is Anchor.Mandatory or Anchor.Manual;

    /// <summary>When the file has its remaining work start.</summary>
    public DateTime? RemainingStart => HasBegun ? Resume : Start;

    public double Cost => Expenses + Assignments.Sum(assignment => assignment.Cost);

    public IEnumerable<ToolTask> Ancestors
    {
        get
        {
            for (var above = Parent; above is not null; above = above.Parent)
                yield return above;
        }
    }

    /// <summary>Sets the work that remains, which is also the duration of a task that has not begun.</summary>
    public void SetRemaining(int minutes)
    {
        Remaining = minutes;
        if (!HasBegun)
            Duration = minutes;
    }
}
