namespace Mmrcps.Engine;

internal readonly record struct Cost(double Static, double Holding, double Engagement = 0)
{
    public double Total => Static + Holding + Engagement;
}

/// <summary>The paper's equations 1 and 7, plus partners' engagement costs.</summary>
internal static class Pricing
{
    public static Cost Of(Project project, Schedule schedule)
    {
        var handover = schedule.Finish(project);
        var engaged = project.Partners.IsEmpty ? [] : new bool[project.Partners.Length];
        double staticCost = 0, holding = 0, engagement = 0;
        for (var j = 0; j < project.Activities.Length; j++)
        {
            var cost = OfActivity(project, schedule, j, handover);
            staticCost += cost.Static;
            holding += cost.Holding;
            if (schedule.ModeOf(project, j).Partner is { } partner && !engaged[partner])
            {
                engaged[partner] = true;
                engagement += project.Partners[partner].EngagementCost;
            }
        }

        return new(staticCost, holding, engagement);
    }

    public static Cost OfActivity(Project project, Schedule schedule, int activity, int handover)
    {
        var staticCost = project.StaticCost(schedule.ModeOf(project, activity));
        var wait = handover - schedule.FinishOf(project, activity);
        return new(staticCost, new Holding(project.HoldingRate).Of(staticCost, wait));
    }

    public static double ValueOf(this Objective objective, Project project, Schedule schedule) =>
        objective == Objective.Cost ? Of(project, schedule).Total : schedule.Finish(project);
}
