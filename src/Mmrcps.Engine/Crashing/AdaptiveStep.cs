namespace Mmrcps.Engine.Crashing;

/// <summary>
/// The steps of a search for the point at which a figure changes sign. They grow while the sign holds and halve when it
/// turns, so the figure's scale does not matter.
/// </summary>
internal struct AdaptiveStep
{
    private const double Longest = 0.5;

    private double length;
    private int direction, turns;

    /// <summary>The next step, with the sign of the figure.</summary>
    public double Next(double figure)
    {
        var sign = Math.Sign(figure);

        // The floor keeps it following a point that moves.
        length = sign == direction ? Math.Min(1.2 * length, Longest) : Math.Max(length / 2, 0.3 / ++turns);
        direction = sign;
        return sign * length;
    }
}
