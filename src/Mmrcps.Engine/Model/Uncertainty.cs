namespace Mmrcps.Engine;

/// <summary>The range of a duration, as multiples of it. It is triangular, and most likely at 1.</summary>
/// <param name="Low">From 0 to 1.</param>
/// <param name="High">At least 1.</param>
internal readonly record struct Uncertainty(double Low, double High)
{
    public static Uncertainty None => new(1, 1);

    /// <summary>The duration, to the nearest period, that a share of all draws keep within.</summary>
    public int Quantile(int duration, double share) =>
        (int)Math.Min((duration * Triangular(Low, 1, High, share)) + 0.5, Project.MaxPeriod);

    /// <summary>The value that a share of the draws from a triangular distribution keep within.</summary>
    public static double Triangular(double low, double likely, double high, double share)
    {
        var (below, width) = (likely - low, high - low);
        return share * width < below
            ? low + Math.Sqrt(share * width * below)
            : high - Math.Sqrt((1 - share) * width * (high - likely));
    }
}
