namespace Mmrcps.Formats.Documents;

/// <summary>From the shortest to the longest. A period is whatever the project counts in.</summary>
internal enum DurationUnit
{
    Period,
    Minute,
    Hour,
    Day,
    Week,

    /// <summary>MS Project's <c>mon</c>, which is 20 working days unless it is told otherwise.</summary>
    PlanningMonth,
    Month,
    Year,
}
