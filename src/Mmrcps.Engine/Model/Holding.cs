namespace Mmrcps.Engine;

/// <summary>
/// The cost of the money that finished work ties up until the handover: the paper's equation 1. A wait is the time from
/// an activity's finish to the handover. As in the paper, the period in which it finishes is charged too.
/// </summary>
internal readonly record struct Holding(double Rate)
{
    /// <summary>What each further period of waiting adds.</summary>
    public double PerPeriod(double staticCost) => staticCost * Rate;

    public double Of(double staticCost, double wait) => PerPeriod(staticCost) * (wait + 1);

    /// <summary>The static cost and its holding together.</summary>
    public double Total(double staticCost, double wait) => staticCost * (1 + (Rate * (wait + 1)));
}
