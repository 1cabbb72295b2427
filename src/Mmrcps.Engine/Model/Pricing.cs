namespace Mmrcps.Engine;

/// <summary>A schedule's cost in its parts. The bonus is positive, and is taken off the total.</summary>
internal readonly record struct Cost(double Static, double Holding, double Lateness)
{
    public double Engagement { get; init; }

    public double Setup { get; init; }

    public double Overlaps { get; init; }

    public double Mobilisation { get; init; }

    public double Idle { get; init; }

    public double Overhead { get; init; }

    public double Bonus { get; init; }

    public double Total =>
        Static + Holding + Engagement + Setup + Overlaps + Mobilisation + Idle + Overhead + Lateness - Bonus;
}

/// <summary>The paper's equations 1 and 7, plus the costs of partners, measures, overlaps, hire and time.</summary>
internal static class Pricing
{
    public static Cost Of(Project project, Schedule schedule)
    {
        var handover = schedule.Finish(project);
        var engaged = project.Partners.IsEmpty ? [] : new bool[project.Partners.Length];
        var isSetUp = project.Measures.IsEmpty ? [] : new bool[project.Measures.Length];
        var ofHandover = OfHandover(project, handover);
        double staticCost = 0, holding = 0, engagement = 0, setup = 0, overlaps = 0, lateness = ofHandover.Lateness;
        for (var j = 0; j < project.Activities.Length; j++)
        {
            var cost = OfActivity(project, schedule, j, handover);
            (staticCost, holding, lateness) =
                (staticCost + cost.Static, holding + cost.Holding, lateness + cost.Lateness);
            if (schedule.ModeOf(project, j).Partner is { } partner && !engaged[partner])
            {
                engaged[partner] = true;
                engagement += project.Partners[partner].EngagementCost;
            }

            if (schedule.ModeOf(project, j).Measure is { } measure && !isSetUp[measure])
            {
                isSetUp[measure] = true;
                setup += project.Measures[measure].SetupCost;
            }

            foreach (ref readonly var link in project.Activities[j].Links.AsSpan())
            {
                overlaps += link.Overlaps is null ? 0 : schedule.OverlapOf(project, j, link)?.Cost ?? 0;
            }
        }

        var hired = project.HasHire ? HireMeter.Of(project, schedule) : [];
        return ofHandover with
        {
            Mobilisation = hired.Sum(one => one?.MobilisationCost ?? 0),
            Idle = hired.Sum(one => one?.IdleCost ?? 0),
            Static = staticCost,
            Holding = holding,
            Engagement = engagement,
            Setup = setup,
            Overlaps = overlaps,
            Lateness = lateness,
        };
    }

    public static Cost OfActivity(Project project, Schedule schedule, int activity, int handover)
    {
        var (own, mode) = (project.Activities[activity], schedule.ModeOf(project, activity));
        var (staticCost, finish) = (project.StaticCost(mode), mode.FinishFrom(schedule[activity].Start));
        var holding = new Holding(project.HoldingRate);
        var held = holding.Of(staticCost, project.Calendar.WorkedWithin(finish, handover));
        if (own.ActualStart is not null && own.Modes[own.PresentMode] is var present)
        {
            // Work under way gives back the holding that a break would save it.
            var delay = project.Calendar.WorkedWithin(present.FinishFrom(own.EarliestStart), finish);
            held += holding.PerPeriod(project.StaticCost(present)) * Math.Max(0, delay);
        }

        return new(staticCost, held, Lateness(project, own.Due, finish));
    }

    /// <summary>The costs that the latest finish alone decides.</summary>
    public static Cost OfHandover(Project project, int handover) => new(0, 0, Lateness(project, project.Due, handover))
    {
        Overhead = project.Overhead * Math.Max(0, project.Calendar.Worked(handover)),
        Bonus = project.Due is { } due
            ? due.EarlyBonus * Math.Max(0, project.Calendar.WorkedWithin(handover, due.Period))
            : 0,
    };

    /// <summary>What the methods minimise. A cost has the greatest bonus added, so that it is never negative.</summary>
    public static double ValueOf(this Objective objective, Project project, Schedule schedule) =>
        objective == Objective.Cost ? Of(project, schedule).Total + project.GreatestBonus : schedule.Finish(project);

    private static double Lateness(Project project, DueDate? date, int finish) =>
        date?.CostOf(finish, project.Calendar) ?? 0;
}
