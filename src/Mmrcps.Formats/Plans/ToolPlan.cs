using Mmrcps.Formats.Calendars;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// A plan in the terms that Primavera and MS Project share. Times are dates with a time of day, and lengths are in
/// minutes.
/// </summary>
internal sealed class ToolPlan(WorkCalendar calendar)
{
    /// <summary>Which of the two tools' rules it follows.</summary>
    public bool IsPrimavera { get; init; }

    /// <summary>Stops whatever reads or writes it.</summary>
    public CancellationToken Cancellation { get; init; }

    public string Name { get; set; } = "";

    /// <summary>The project's own calendar.</summary>
    public WorkCalendar Calendar { get; set; } = calendar;

    /// <summary>For elapsed durations and lags.</summary>
    public WorkCalendar Elapsed { get; } = new("Elapsed", [.. Enumerable.Repeat(Shift.AllDay, 7)]);

    public DateTime Start { get; set; }

    /// <summary>The status date, which Primavera calls the data date.</summary>
    public DateTime? Status { get; set; }

    public DateTime? MustFinish { get; set; }

    /// <summary>Whether MS Project works back from the finish that it must have.</summary>
    public bool IsScheduledFromFinish { get; init; }

    public ProgressRule ProgressRule { get; set; }

    /// <summary>Whether a link from the start of begun work also waits for the rest of that work to begin.</summary>
    public bool LagsFromResumption { get; init; }

    /// <summary>Whose calendar the tool counts a lag on.</summary>
    public LagRule LagRule { get; set; }

    /// <summary>A summary comes before its members.</summary>
    public List<ToolTask> Tasks { get; } = [];

    public List<ToolResource> Resources { get; } = [];

    /// <summary>
    /// The minutes of a link's lag that count as served. Unless Primavera is told to use actual dates, it counts a
    /// lag from the data date when the predecessor's actual date is later than that.
    /// </summary>
    public int Served(ToolLink link, DateTime? actual) =>
        IsPrimavera && ProgressRule != ProgressRule.ActualDates && actual > Status
            ? (int)Math.Min(link.Calendar.Between(Status.Value, actual.Value), FileLimits.Minutes)
            : 0;
}

/// <summary>What becomes of work that has begun before its predecessors have finished.</summary>
internal enum ProgressRule
{
    /// <summary>What remains of it waits for them. If it has finished, its successors wait in its place.</summary>
    RetainedLogic,

    /// <summary>It goes on.</summary>
    Override,

    /// <summary>
    /// What remains of it waits for them. If it has finished, its successors follow its actual dates.
    /// </summary>
    ActualDates,
}

internal enum LagRule
{
    Predecessor,
    Successor,
    Project,
    Elapsed,
}
