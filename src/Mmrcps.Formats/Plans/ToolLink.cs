using Mmrcps.Formats.Calendars;
using Mmrcps.V1;

namespace Mmrcps.Formats.Plans;

/// <summary>A link into a task. Its lag counts the minutes that its calendar works.</summary>
internal sealed record ToolLink(ToolTask Predecessor, LinkType Type, int Lag, WorkCalendar Calendar)
{
    public bool FromFinish => Type is not (LinkType.StartToStart or LinkType.StartToFinish);

    public bool ToFinish => Type is LinkType.FinishToFinish or LinkType.StartToFinish;

    /// <summary>Unless it is 0, the lag is this percentage of the predecessor's duration, and follows it.</summary>
    public double Percent { get; init; }

    /// <inheritdoc cref="ToolPlan.Served"/>
    public int Served { get; init; }

    /// <summary>Whether the tool may have ignored it. If the saved dates break such a link, it is set aside.</summary>
    public bool IsDoubtful { get; init; }

    public LinkOrigin Origin { get; init; }

    /// <summary>Whether the predecessor has yet to reach the end that the link counts from.</summary>
    public bool IsPending => FromFinish ? !Predecessor.HasFinished : !Predecessor.HasBegun;

    /// <summary>The first time for the successor's linked end, given the predecessor's saved dates.</summary>
    public DateTime? EarliestAsSaved => Earliest(Predecessor.Start, Predecessor.Finish);

    /// <summary>The first time for the successor's linked end, given the predecessor's times.</summary>
    public DateTime? Earliest(DateTime? start, DateTime? finish) =>
        (FromFinish ? finish : start) is { } end ? Calendar.Add(end, Lag - Served) : null;
}

internal enum LinkOrigin
{
    /// <summary>The file does not have it, but the tool behaves as if it did.</summary>
    Implied,

    /// <summary>The file has it.</summary>
    File,

    /// <summary>The file is to get it.</summary>
    Added,
}
