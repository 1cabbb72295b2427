namespace Mmrcps.Engine;

/// <summary>
/// A time to finish by, with a price for each working period after it and a bonus for each before it.
/// </summary>
internal readonly record struct DueDate(int Period, double LatenessCost, double EarlyBonus = 0);
