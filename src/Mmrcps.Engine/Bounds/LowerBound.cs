namespace Mmrcps.Engine.Bounds;

/// <summary>A value that no valid schedule is below, from reasoning that is cheap at any size.</summary>
internal static class LowerBound
{
    /// <summary>The reduction must be for the same objective, and have no cause.</summary>
    public static double Of(Reduction reduction, Objective objective) =>
        objective == Objective.Cost ? CostBound.Of(reduction) : MakespanBound.Of(reduction);
}
