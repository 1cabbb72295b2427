namespace Mmrcps;

/// <summary>
/// The limits that the protos state. A request past one is refused. The limit on periods is not here, because the
/// engine sets it.
/// </summary>
internal static class Limits
{
    public const int Activities = 200_000;
    public const int ModesPerActivity = 1_000;
    public const int Modes = 1_000_000;
    public const int Links = 2_000_000;
    public const int CodesPerActivity = 100;
    public const int Measures = 100;
    public const int OverlapsPerLink = 100;
    public const int Resources = 256;
    public const int CapacityChanges = 100_000;
    public const int Partners = 10_000;
    public const int Holidays = 100_000;
    public const int Calendars = 1_000;
    public const int CalendarStretches = 5_000_000;
    public const int Groups = 200_000;
    public const int WorkOnACalendar = 100_000_000;
    public const int IdLength = 256;
    public const int NameLength = 1_024;
    public const double Money = 1e15;
    public const double HoldingRate = 1_000;
    public const double HighFactor = 100;
    public const double MeasureFactor = 100;
    public const double Premium = 1_000;
    public const double LagPercent = 1_000;
    public const double Confidence = 0.99;
    public const int RiskEvents = 1_000;
    public const int ActivitiesAtRisk = 1_000_000;
    public const int LeastRuns = 100;
    public const int Runs = 1_000_000;
    public const double TimeLimitSeconds = 86_400;
    public const int Threads = 64;
    public const int TradeoffPoints = 1_000;

    /// <summary>Validation stops once it has found this many faults.</summary>
    public const int Faults = 1_000;

    /// <summary>A verification lists this many violations, and counts the rest.</summary>
    public const int Violations = 1_000;
}
