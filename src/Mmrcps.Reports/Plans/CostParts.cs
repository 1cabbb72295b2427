using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>What a schedule's total cost is made of, for the report and the terminal alike.</summary>
internal static class CostParts
{
    /// <summary>The parts besides the work and its holding cost, if they are not 0. A bonus is negative.</summary>
    public static List<(string Name, double Amount)> Extras(Schedule schedule)
    {
        List<(string Name, double Amount)> parts =
        [
            ("Engagement", schedule.EngagementCost),
            ("Set-up", schedule.SetupCost),
            ("Overlaps", schedule.OverlapCost),
            ("Mobilisation", schedule.MobilisationCost),
            ("Idle", schedule.IdleCost),
            ("Overhead", schedule.OverheadCost),
            ("Lateness", schedule.LatenessCost),
            ("Bonus", -schedule.EarlyBonus),
        ];
        return parts.FindAll(part => part.Amount != 0);
    }
}
