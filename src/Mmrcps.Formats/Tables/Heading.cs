namespace Mmrcps.Formats.Tables;

/// <summary>What a column's heading, or the label of a setting, means.</summary>
internal enum Heading
{
    Unknown,

    // Activities
    Id,
    Activity,
    Name,
    Predecessors,
    Successors,
    EarliestStart,
    EarliestFinish,
    LatestFinish,
    PinnedMode,
    PinnedStart,
    ConstraintType,
    ConstraintDate,
    Calendar,
    Group,
    Code,
    ModeCalendar,
    LagPercent,

    // Modes
    Mode,
    Duration,
    FixedCost,

    /// <summary>One of several columns that add up to a cost, such as labour and materials.</summary>
    CostPart,
    Partner,
    Package,
    CrashDuration,
    CrashCost,
    CrashSlope,
    OptionDuration,
    OptionCost,
    OptionPartner,

    // Risk
    Optimistic,
    Pessimistic,
    Uncertainty,
    LowFactor,
    HighFactor,
    Correlation,

    // Progress
    ActualStart,
    ActualFinish,
    RemainingDuration,
    PercentComplete,
    Begun,

    // The shape of the table
    Number,
    OutlineLevel,
    OutlineNumber,
    Summary,
    Milestone,
    Active,
    Inactive,
    Status,

    // Resources and partners
    Resource,
    Kind,
    Capacity,
    UnitCost,
    From,
    Until,
    EngagementCost,

    // Groups, links and calendars
    Parent,
    Spans,
    Lag,
    LinkType,
    Worked,

    // Settings
    Project,
    Deadline,

    /// <summary>A price if there is a lateness cost, and otherwise a limit.</summary>
    DueDate,

    /// <summary>A date that may be missed, with or without a price.</summary>
    TargetFinish,
    LatenessCost,
    EarlyBonus,
    Overhead,
    HoldingRate,
    MaxPartners,
    Placement,
    StartDate,
    StatusDate,
    ProgressOverride,
    CalendarId,
    WorkingDays,
    WorkingHours,
    HoursPerDay,
    DaysPerMonth,
    PeriodMinutes,
    Holidays,

    // Schedules
    Start,
    Finish,
    FinishDate,
    Resume,
    StaticCost,
    HoldingCost,

    /// <summary>The label of a row of sums, or a column of them.</summary>
    Total,

    /// <summary>Follows from the plan, as float does.</summary>
    Derived,

    /// <summary>For people only.</summary>
    Notes,
}
