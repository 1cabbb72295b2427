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

/// <summary>
/// Each shortcut is the set of features under which it is known to be sound. An instance with any other goes without
/// it, so a new feature is slow until it is listed here, and never gives a false proof.
/// </summary>
internal static class Shortcuts
{
    /// <summary>A valid schedule stays valid wherever it is put between 0 and the deadline.</summary>
    public const Features Shift = FreeShift | Features.HandoverCost | Features.DueDates | Features.DailyCosts;

    /// <summary>It also costs the same.</summary>
    public const Features FreeShift = Features.Renewables | Features.Selectors | Features.Holding |
        Features.LagsByMode | Features.MaxLags | Features.Hire;

    /// <summary>A mode that is no longer, no dearer and no hungrier can take another's place.</summary>
    public const Features Dominance = TimeUnit | Features.Calendars | Features.DailyCosts;

    /// <summary>Every constraint is linear in the starts and the choices of mode.</summary>
    public const Features Linear =
        Features.Selectors | Features.Dates | Features.Holding | Features.HandoverCost | Features.DueDates;

    /// <summary>Some best schedule has every start at a multiple of a divisor of all the times.</summary>
    public const Features TimeUnit = Linear | Features.Renewables;

    /// <summary>Some best schedule leaves no gap after the last date and the last exception of a calendar.</summary>
    public const Features Horizon = Serial | Features.MaxLags | Features.Hire;

    /// <summary>
    /// A schedule can be built one activity at a time, in the order of the links, and each adds a cost of its own.
    /// </summary>
    public const Features Serial = EarlyStarts | Features.Holding;

    /// <summary>A schedule that levelling builds is valid if it is on time.</summary>
    public const Features Levelling = EarlyStarts | Features.Holding;

    /// <summary>Starting sooner never costs more, so no best schedule need wait for a far exception.</summary>
    public const Features EarlyStarts = Features.Renewables | Features.Selectors | Features.Dates | Features.Calendars |
        Features.HandoverCost | Features.DueDates | Features.LagsByMode | Features.DailyCosts;
}
