using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>Capacities and budgets.</summary>
internal static class ResourceChecks
{
    public static void Check(Project project, Schedule schedule, Violations found, CancellationToken cancellation)
    {
        var uses = ResourceUse.Of(project, schedule, showsPauses: false, cancellation);
        for (var k = 0; k < uses.Length; k++)
        {
            if (project.Resources[k] is { IsRenewable: false, Capacity: var budget } && uses[k].Peak > budget)
            {
                found.Add(new(ViolationKind.Budget, uses[k].Peak, budget) { Resource = k });
            }

            foreach (var (start, finish, used, capacity) in uses[k].Steps)
            {
                if (used > capacity)
                {
                    found.Add(
                        new(ViolationKind.Capacity, used, capacity) { Resource = k, Interval = new(start, finish) });
                }
            }
        }
    }
}
