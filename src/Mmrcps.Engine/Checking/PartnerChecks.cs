using Violations = System.Collections.Immutable.ImmutableArray<Mmrcps.Engine.Violation>.Builder;

namespace Mmrcps.Engine.Checking;

/// <summary>The cap on partners.</summary>
internal static class PartnerChecks
{
    public static void Check(Project project, Schedule schedule, Violations found)
    {
        if (project.MaxPartners is not { } cap)
        {
            return;
        }

        var engaged = new HashSet<int>();
        for (var j = 0; j < project.Activities.Length; j++)
        {
            if (schedule.ModeOf(project, j).Partner is { } partner)
            {
                engaged.Add(partner);
            }
        }

        if (engaged.Count > cap)
        {
            found.Add(new(ViolationKind.PartnerCap, engaged.Count, cap));
        }
    }
}
