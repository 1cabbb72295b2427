namespace Mmrcps.Engine.Instances;

/// <summary>What an instance has besides modes, budgets, a deadline and links with fixed lags.</summary>
[Flags]
internal enum Features
{
    None = 0,
    Renewables = 1 << 0,
    Selectors = 1 << 1,

    /// <summary>Windows, pinned starts and changes of capacity.</summary>
    Dates = 1 << 2,
    Calendars = 1 << 3,
    Holding = 1 << 4,
    HandoverCost = 1 << 5,

    /// <summary>A cost of an activity's own finish.</summary>
    DueDates = 1 << 6,
    LagsByMode = 1 << 7,

    /// <summary>A cost of a finish that counts calendar days.</summary>
    DailyCosts = 1 << 8,
    MaxLags = 1 << 9,

    /// <summary>A cost of the whole schedule's use of a resource.</summary>
    Hire = 1 << 10,
}
