namespace Mmrcps.Formats.Sheets;

/// <summary>What a column's heading, or the label of a setting, means.</summary>
internal enum Heading
{
    Unknown,

    // Activities
    Id,
    Activity,
    Name,
    Predecessors,
    Mode,
    Duration,
    FixedCost,
    Partner,
    EarliestStart,
    LatestFinish,
    PinnedMode,
    PinnedStart,

    // Resources and partners
    Resource,
    Kind,
    Capacity,
    UnitCost,
    From,
    EngagementCost,

    // Settings
    Project,
    Deadline,
    HoldingRate,
    MaxPartners,
    StartDate,
    WorkingDays,
    Holidays,

    // Schedules
    Start,
    Finish,
    FinishDate,
    StaticCost,
    HoldingCost,

    /// <summary>The label of a row of sums, or a column of them.</summary>
    Total,

    /// <summary>For people only.</summary>
    Notes,

    /// <summary>States constraints, but not in the form that is read.</summary>
    Links,
}
