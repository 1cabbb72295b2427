namespace Mmrcps.Engine.Retiming;

/// <summary>
/// Sets one crew's penalties. The penalty for passing its size rises through a run, so that peaks are first smoothed
/// and then cut. The penalty for passing its capacity rises while the crew is overloaded, and falls while it is not.
/// </summary>
/// <param name="crew">The crew whose penalties are set.</param>
/// <param name="usual">The penalty that all others are multiples of.</param>
internal sealed class CrewPenalty(Crew crew, double usual)
{
    /// <summary>The penalty on the size at first and at last, and how far through a run it gets there.</summary>
    private const double FirstOnSize = 0.1, LastOnSize = 10, RiseEnds = 0.9;

    /// <summary>How the penalty on the capacity changes after each batch of moves, and its limit.</summary>
    private const double Rise = 1.2, Fall = 0.98, Most = 1e4;

    /// <summary>An overload that lasts for this many batches of moves will hardly clear.</summary>
    private const int Patience = 25;

    private double factor = 1, least = 0.3;
    private int overloadedFor;

    public bool IsJammed => overloadedFor > Patience;

    /// <summary>To be called after each survey of the crew.</summary>
    /// <param name="progress">Of the run, from 0 to 1.</param>
    public void Update(double progress)
    {
        overloadedFor = crew.IsOverloaded ? overloadedFor + 1 : 0;
        factor = Math.Clamp(factor * (crew.IsOverloaded ? Rise : Fall), least, Most);
        crew.OverloadPenalty = usual * factor;
        crew.SizePenalty = usual * FirstOnSize * Math.Pow(LastOnSize / FirstOnSize, Math.Min(1, progress / RiseEnds));
        crew.Resize();
    }

    /// <summary>
    /// To be called when the search goes back to a valid schedule. If this crew jammed it, the least penalty for an
    /// overload is raised.
    /// </summary>
    public void Restart() => (least, overloadedFor) = (IsJammed ? Math.Min(3 * least, Most) : least, 0);
}
