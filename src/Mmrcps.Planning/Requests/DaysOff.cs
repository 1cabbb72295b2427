using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

/// <summary>The offer that a project's <c>shorten</c> makes: some whole days less, at a cost of that many.</summary>
/// <param name="Days">How many.</param>
/// <param name="DayLength">The periods of work in each.</param>
/// <param name="MostShare">The most of a duration that may go.</param>
internal sealed record DaysOff(int Days, int DayLength, double MostShare) : IOffer
{
    /// <summary>The one measure that all of these modes belong to.</summary>
    public static Measure Measure { get; } = new("shorten", SetupCost: 0);

    public static int MostDays(int duration, int dayLength, double share) =>
        (int)((duration * share / dayLength) + 1e-9);

    /// <summary>A copy of a project in which nothing costs anything, and nothing else is on offer.</summary>
    public static V1.Project WithoutPrices(V1.Project source)
    {
        var project = source.Clone();
        (project.HoldingCostRate, project.OverheadCost) = (0, 0);
        project.Measures.Clear();
        project.Resources.ToList().ForEach(one => (one.UnitCost, one.MobilisationCost, one.IdleCost) = (0, 0, 0));
        project.Partners.ToList().ForEach(partner => partner.EngagementCost = 0);
        project.RiskEvents.ToList().ForEach(one => one.Cost = 0);
        foreach (var due in project.Activities.Select(activity => activity.Due).Append(project.Due).OfType<V1.Due>())
        {
            (due.LatenessCost, due.EarlyBonus) = (0, 0);
        }

        foreach (var activity in project.Activities)
        {
            activity.Modes.ToList().ForEach(mode => mode.FixedCost = 0);
            activity.Links.ToList().ForEach(link => link.Overlaps.Clear());
        }

        return project;
    }

    public Mode Apply(Mode present, double share)
    {
        var isOpen = Days <= MostDays(present.Duration, DayLength, MostShare) && Days * DayLength < present.Duration;
        return present with
        {
            Id = $"-{Days}d",
            Duration = isOpen ? present.Duration - (Days * DayLength) : present.Duration,
            FixedCost = Days,
            Measure = 0,
            IsClosed = !isOpen,
        };
    }

    /// <summary>Days are not money, so the price stays.</summary>
    public void Restate(V1.Mode stated, double fixedCostChange)
    {
    }
}
