using Mmrcps.V1;

namespace Mmrcps.Reports.Plans;

/// <summary>How a simulation's figures are read and rounded, for the report and the terminal alike.</summary>
internal static class RiskFigures
{
    /// <summary>If no run is late, the drivers are those of the runs that finish behind the plan.</summary>
    public static bool HasLateRuns(Risk risk) => risk.OnTimeProbability < 1;

    /// <summary>The margin of error in percentage points, rounded up to a tenth.</summary>
    public static double Margin(Risk risk) => Math.Ceiling(1000 * risk.MarginOfError) / 10;

    /// <summary>A driver's mean overrun to a tenth of a working day, or of a period if there are no dates.</summary>
    public static double Overrun(RiskDriver driver, ProjectTimes times) =>
        Math.Round(driver.MeanOverrun / times.Timeline.WorkADay, 1, MidpointRounding.AwayFromZero);
}
