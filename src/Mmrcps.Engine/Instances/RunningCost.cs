using System.Diagnostics;

namespace Mmrcps.Engine.Instances;

/// <summary>
/// Holds the cost that a method keeps for itself to <see cref="Pricing"/>, in the debug build that the tests run.
/// Without this, a wrong sum would only look like a weak search.
/// </summary>
internal static class RunningCost
{
    /// <param name="instance">It must have all of its project's prices.</param>
    /// <param name="schedule">It need not be valid.</param>
    /// <param name="cost">What the method holds the schedule to cost.</param>
    [Conditional("DEBUG")]
    public static void Check(Instance instance, Schedule schedule, double cost)
    {
        var priced = Objective.Cost.ValueOf(instance.Project, schedule);
        if (Math.Abs(cost - priced) > Tolerance.Proof * (1 + Math.Abs(priced)))
        {
            throw new UnreachableException($"A method's running cost is {cost}, but its schedule costs {priced}.");
        }
    }
}
