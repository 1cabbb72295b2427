using System.Collections.Immutable;

namespace Mmrcps.Engine.Checking;

/// <summary>
/// Judges anyone's schedule from the project as it was stated. It shares only the model and its calendars with the
/// methods, so that a fault in one of them cannot hide itself.
/// </summary>
internal static class Checker
{
    /// <summary>Every broken constraint of a schedule that gives each activity one of its own modes.</summary>
    public static ImmutableArray<Violation> Check(
        Project project, Schedule schedule, CancellationToken cancellation = default)
    {
        var found = ImmutableArray.CreateBuilder<Violation>(0);
        TimeChecks.Check(project, schedule, found);
        MaxLagChecks.Check(project, schedule, found);
        ResourceChecks.Check(project, schedule, found, cancellation);
        PartnerChecks.Check(project, schedule, found);
        PackageChecks.Check(project, schedule, found);
        return found.DrainToImmutable();
    }
}
