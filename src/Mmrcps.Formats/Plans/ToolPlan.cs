using Mmrcps.Formats.Calendars;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>
/// A plan in the terms that Primavera and MS Project share. Times are the clock's, and lengths minutes.
/// </summary>
internal sealed class ToolPlan(WorkCalendar calendar)
{
    public string Name { get; set; } = "";

    /// <summary>The project's own.</summary>
    public WorkCalendar Calendar { get; } = calendar;

    /// <summary>For elapsed durations and lags.</summary>
    public WorkCalendar Elapsed { get; } = new("Elapsed", [.. Enumerable.Repeat(Shift.AllDay, 7)]);

    public DateTime Start { get; set; }

    /// <summary>No work that remains is done before it.</summary>
    public DateTime? Status { get; set; }

    public DateTime? MustFinish { get; set; }

    /// <summary>Whether begun work goes on although its predecessors are unfinished.</summary>
    public bool OverridesProgress { get; set; }

    /// <summary>Whether a link from the start of begun work also waits for the rest of that work to begin.</summary>
    public bool LagsFromResumption { get; init; }

    /// <summary>Whose calendar the lags of a new plan count.</summary>
    public LagRule LagRule { get; set; }

    /// <summary>A summary comes before its members.</summary>
    public List<ToolTask> Tasks { get; } = [];

    public List<ToolResource> Resources { get; } = [];
}

internal enum LagRule
{
    Predecessor,
    Successor,
    Project,
    Elapsed,
}

/// <summary>A link into a task. Its lag counts the minutes that its calendar works.</summary>
internal sealed record ToolLink(ToolTask Predecessor, LinkType Type, int Lag, WorkCalendar Calendar)
{
    public bool FromFinish => Type is not (LinkType.StartToStart or LinkType.StartToFinish);

    public bool ToFinish => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>Whether the tool may not have kept to it, which the saved dates then show.</summary>
    public bool IsDoubtful { get; init; }

    public static LinkType TypeOf(bool fromFinish, bool toFinish) => (fromFinish, toFinish) switch
    {
        (true, false) => LinkType.FinishToStart,
        (true, true) => LinkType.FinishToFinish,
        (false, false) => LinkType.StartToStart,
        (false, true) => LinkType.StartToFinish,
    };

    /// <summary>The first time for the successor's linked end, given the predecessor's times.</summary>
    public DateTime? Earliest(DateTime? start, DateTime? finish) =>
        (FromFinish ? finish : start) is { } end ? Calendar.Add(end, Lag) : null;
}

internal sealed class ToolResource(string id, string name, int line)
{
    public string Id { get; set; } = id;

    public string Name { get; } = name;

    /// <summary>In a new plan, its number.</summary>
    public int Line { get; } = line;

    /// <summary>Whether it is used up, and so has no limit at a time.</summary>
    public bool IsMaterial { get; init; }

    /// <summary>The price of an hour, or of a unit of a material, in a new plan.</summary>
    public double Rate { get; init; }

    /// <summary>The units that there are from each time on, in order. With none, there is no limit.</summary>
    public List<(DateTime From, double Units)> Limits { get; } = [];
}

/// <param name="Key">What the file knows it by.</param>
/// <param name="Resource">Null for a role or a cost, which nothing limits.</param>
/// <param name="Units">At a time, or in all for a material.</param>
/// <param name="Cost">Spent and to come.</param>
internal sealed record ToolAssignment(string Key, ToolResource? Resource, double Units, double Cost);
