using System.Collections.Immutable;

namespace Mmrcps.Engine.Solving;

/// <summary>What planning to a confidence came to.</summary>
/// <param name="Confidence">What was asked for.</param>
/// <param name="IsReached">Whether the schedule is that safe.</param>
/// <param name="Curve">Plans from the cheapest on, each dearer and safer than the one before.</param>
internal sealed record Safety(double Confidence, bool IsReached, ImmutableArray<MeasuredPlan> Curve)
{
    /// <summary>Whether time ran out while it was looking for a safe plan that costs less.</summary>
    public bool WasCutShort { get; init; }
}

/// <summary>A valid schedule, and how it fared on the draws that the search sees.</summary>
/// <param name="Schedule">It is placed early.</param>
/// <param name="Method">What made it.</param>
/// <param name="Value">Its cost, as <see cref="Pricing.ValueOf"/> gives it.</param>
/// <param name="Chance">Of meeting the deadline.</param>
/// <param name="Slack">The periods that it has to spare at the confidence.</param>
internal sealed record MeasuredPlan(Schedule Schedule, string Method, double Value, double Chance, double Slack)
{
    public bool IsSafe => Slack >= 0;
}
