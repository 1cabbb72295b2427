using System.Diagnostics;
using Mmrcps.Engine.Checking;

namespace Mmrcps.Engine.Solving;

/// <summary>
/// What happens when a method is caught in a bug. The debug build, which the tests run, throws. A release build drops
/// the false claim, so that the user still gets the best valid schedule and nothing untrue.
/// </summary>
internal static class Safeguard
{
    [Conditional("DEBUG")]
    public static void Fail(string message) => throw new UnreachableException(message);

    /// <summary>Throws in any build, for a caller that has no other schedule to fall back on.</summary>
    public static void RequireValid(Project project, Schedule schedule, string maker)
    {
        if (Checker.Check(project, schedule) is [var violation, ..])
        {
            throw new UnreachableException($"{maker} made a schedule that breaks a constraint: {violation}");
        }
    }

    /// <summary>
    /// The bound to report beside a valid schedule. One that the schedule disproves is worth nothing.
    /// </summary>
    public static double BoundUnder(double value, double bound)
    {
        if (bound <= value * (1 + (Tolerance.Proof / 1000)))
        {
            return Math.Min(bound, value);
        }

        Fail($"The bound {bound} is above a valid schedule of {value}.");
        return 0;
    }
}
