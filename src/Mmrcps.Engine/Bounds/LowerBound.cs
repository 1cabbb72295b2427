namespace Mmrcps.Engine.Bounds;

/// <summary>A value that no valid schedule is below, from reasoning that is cheap at any size.</summary>
internal static class LowerBound
{
    /// <summary>The reduction must have no cause.</summary>
    public static double Of(Reduction reduction) =>
        reduction.Objective == Objective.Cost ? CostBound.Of(reduction) : MakespanBound.Of(reduction);
}
