namespace Mmrcps.Engine.Rules;

/// <summary>How one method fared.</summary>
/// <param name="Rule">The method.</param>
/// <param name="Cost">The total cost of what it scheduled.</param>
/// <param name="Length">The earliest time at which that can end.</param>
/// <param name="End">The time from which it worked back.</param>
/// <param name="Failure">Where it stopped, if it did not finish.</param>
internal readonly record struct Attempt(Rule Rule, double Cost, int Length, int End, Cause? Failure)
{
    /// <summary>The failure of a rule whose choice for an activity breaks a limit on the modes.</summary>
    public static Cause NearMiss(int activity, Violation breach) =>
        new(CauseKind.NearMiss) { Activities = [activity], Violations = [breach with { Activity = activity }] };
}
