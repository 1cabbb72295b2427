namespace Mmrcps.Engine.Solving;

/// <summary>The names by which results and traces say what made a schedule or a proof. Each rule has its own.</summary>
internal static class MethodName
{
    public const string Rules = "rules";
    public const string Search = "search";
    public const string Exact = "exact";

    /// <summary>Cheap reasoning, which proved that there is no schedule.</summary>
    public const string Bounds = "bounds";

    /// <summary>The schedule is the baseline or the warm start that the solve was given.</summary>
    public const string Baseline = "baseline";

    /// <summary>The search for a plan that meets its deadline often enough.</summary>
    public const string Confidence = "confidence";

    /// <summary>The simulation of a finished schedule.</summary>
    public const string Risk = "risk";
}
