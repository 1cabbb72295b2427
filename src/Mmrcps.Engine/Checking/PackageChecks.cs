using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>That each package is taken whole or not at all.</summary>
internal static class PackageChecks
{
    public static void Check(Project project, Schedule schedule, Violations found)
    {
        var takers = new int?[project.Packages.Length];
        for (var j = 0; takers.Length > 0 && j < project.Activities.Length; j++)
        {
            if (schedule.ModeOf(project, j).Package is { } package)
            {
                takers[package] ??= j;
            }
        }

        for (var j = 0; takers.Length > 0 && j < project.Activities.Length; j++)
        {
            var offered = project.Activities[j].Modes.Select(mode => mode.Package).OfType<int>().Distinct();
            foreach (var package in offered.Where(
                p => takers[p] is not null && p != schedule.ModeOf(project, j).Package))
            {
                found.Add(new(ViolationKind.Package, package + 1, package) { Activity = j, Other = takers[package] });
            }
        }
    }
}
