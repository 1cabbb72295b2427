namespace Mmrcps.Engine.Instances;

/// <summary>
/// Each shortcut is the set of features under which it is known to be sound. An instance with any other goes without
/// it, so a new feature is slow until it is listed here, and never gives a false proof.
/// </summary>
internal static class Shortcuts
{
    /// <summary>A valid schedule stays valid wherever it is put between 0 and the deadline.</summary>
    public const Features Shift = FreeShift | Features.HandoverCost | Features.DueDates | Features.DailyCosts;

    /// <summary>
    /// A valid schedule stays valid, and costs the same, wherever it is put between 0 and the deadline.
    /// </summary>
    public const Features FreeShift = Features.Renewables | Features.Selectors | Features.Holding |
        Features.LagsByMode | Features.MaxLags | Features.Hire;

    /// <summary>A mode that is no longer, costs no more and demands no more can take another's place.</summary>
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

    /// <summary>Starting sooner never costs more, and no activity waits for a resource.</summary>
    public const Features ModeSweep = Features.Selectors | Features.Dates | Features.Calendars | Features.HandoverCost |
        Features.DueDates | Features.LagsByMode | Features.DailyCosts;

    /// <summary>Starting sooner never costs more, so no best schedule need wait for a far exception.</summary>
    public const Features EarlyStarts = Features.Renewables | Features.Selectors | Features.Dates | Features.Calendars |
        Features.HandoverCost | Features.DueDates | Features.LagsByMode | Features.DailyCosts;
}
