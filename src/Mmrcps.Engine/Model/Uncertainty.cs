namespace Mmrcps.Engine;

/// <summary>The range of a duration, as multiples of it. It is triangular, and most likely at 1.</summary>
/// <param name="Low">From 0 to 1.</param>
/// <param name="High">At least 1.</param>
internal readonly record struct Uncertainty(double Low, double High)
{
    public static Uncertainty None => new(1, 1);

    /// <summary>The duration, to the nearest period, that a share of all draws keep within.</summary>
    public int Quantile(int duration, double share)
    {
        var (below, width) = (1 - Low, High - Low);
        var factor = share * width < below
            ? Low + Math.Sqrt(share * width * below)
            : High - Math.Sqrt((1 - share) * width * (High - 1));
        return (int)Math.Min((duration * factor) + 0.5, Project.MaxPeriod);
    }
}
