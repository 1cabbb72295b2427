using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

internal static class UncertaintyReader
{
    /// <summary>Reads the range of the project or the mode at a place.</summary>
    public static Uncertainty? Read(V1.Uncertainty? source, Place owner, FaultList faults)
    {
        if (source is null)
        {
            return null;
        }

        var (low, high) = (source.HasLowFactor ? source.LowFactor : 1, source.HasHighFactor ? source.HighFactor : 1);
        if (low is not (>= 0 and <= 1))
        {
            faults.Add(
                owner["uncertainty.low_factor"],
                $"Must be from 0 to 1, not {low}. It is a multiple of the duration: for 10% under, give 0.9.");
        }

        if (high is not (>= 1 and <= Limits.HighFactor))
        {
            faults.Add(
                owner["uncertainty.high_factor"],
                $"Must be from 1 to {Limits.HighFactor}, not {high}. It is a multiple of the duration: for 30% " +
                "over, give 1.3.");
        }

        return new(low, high);
    }
}
