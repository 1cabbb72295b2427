using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Simulation;

/// <summary>Every way in which a tiny plan can turn out, worked period by period as the contract words it.</summary>
internal static class Enumeration
{
    private const int Horizon = 150;

    /// <summary>Gives each mode one of a few ranges.</summary>
    public static Project WithRanges(Project project) =>
        project.WithUncertainty(new(0.9, 1.3), new(0.4, 1.8), new(1, 2), new(0, 1), Uncertainty.None);

    /// <summary>The cost is null where some work never finds room.</summary>
    public static List<(double Chance, int Finish, double? Cost)> Outcomes(Project project, Schedule plan)
    {
        IEnumerable<(double Chance, int[] Durations)> cases = [(1, [])];
        foreach (var mode in project.Activities.Select((_, j) => plan.ModeOf(project, j)))
        {
            cases = from sofar in cases
                    from duration in Enumerable.Range(0, (2 * mode.Duration) + 1)
                    let chance = Below(mode, duration + 0.5) - Below(mode, duration - 0.5)
                    where chance > 0
                    select (sofar.Chance * chance, (int[])[.. sofar.Durations, duration]);
        }

        return [.. cases.Select(one => CarryOut(project, plan, one.Durations) is var (actual, schedule)
            ? (one.Chance, schedule.Finish(actual), Pricing.Of(actual, schedule).Total)
            : (one.Chance, Project.Never, (double?)null))];
    }

    public static double ChanceBy(this List<(double Chance, int Finish, double? Cost)> outcomes, int time) =>
        outcomes.Where(outcome => outcome.Finish <= time).Sum(outcome => outcome.Chance);

    /// <summary>The triangular distribution function.</summary>
    private static double Below(Mode mode, double x)
    {
        var (range, peak) = (mode.Uncertainty ?? new(1, 1), mode.Duration);
        var (low, high) = (range.Low * peak, range.High * peak);
        return x <= low ? 0
            : x >= high ? 1
            : x <= peak ? Math.Pow(x - low, 2) / ((high - low) * (peak - low))
            : 1 - (Math.Pow(high - x, 2) / ((high - low) * (high - peak)));
    }

    private static (Project, Schedule)? CarryOut(Project project, Schedule plan, int[] durations)
    {
        var modes = durations.Select((duration, j) => plan.ModeOf(project, j) with { Duration = duration }).ToList();
        var (starts, used) = (new Dictionary<int, int>(), new Dictionary<(int, int), int>());
        while (starts.Count < modes.Count)
        {
            var j = Enumerable.Range(0, modes.Count).Where(IsEligible).MinBy(j => (plan[j].Start, j));
            starts[j] = Enumerable.Range(plan[j].Start, Horizon).FirstOrDefault(start => Allows(j, start), -1);
            if (starts[j] < 0)
            {
                return null;
            }

            foreach (var (k, period, amount) in Uses(j, starts[j]))
            {
                used[(k, period)] = used.GetValueOrDefault((k, period)) + amount;
            }
        }

        return (
            project with { Activities = [.. project.Activities.Select((a, j) => a with { Modes = [modes[j]] })] },
            new([.. modes.Select((_, j) => new Assignment(0, starts[j]))]));

        bool IsEligible(int j) =>
            !starts.ContainsKey(j) && project.Activities[j].Links.All(link => starts.ContainsKey(link.Predecessor));

        bool Allows(int j, int start) => MayStart(j).Works(start) &&
            project.Activities[j].Links.All(link => link.Rest.NextWork(End(j, start, link.ToFinish)) >=
                Earliest(link.After(plan.ModeOf(project, link.Predecessor).Duration))) &&
            Uses(j, start).All(use => use.Amount <= Room(use.Resource, use.Period));

        Calendar MayStart(int j) => modes[j].Duration > 0 ? modes[j].Calendar
            : plan.ModeOf(project, j).Duration == 0 ? modes[j].Moments
            : Calendar.Always;

        int End(int j, int start, bool isFinish) => isFinish ? modes[j].FinishFrom(start) : start;

        int Earliest(Link link) => End(link.Predecessor, starts[link.Predecessor], link.FromFinish) is var end &&
            link is { Lag: 0, ToFinish: false } ? end : link.Calendar.EndOf(link.Calendar.Worked(end) + link.Lag);

        int Room(int k, int period) => project.Resources[k].Changes.Where(change => change.From <= period)
            .Select(change => change.Capacity).LastOrDefault(project.Resources[k].Capacity) -
            used.GetValueOrDefault((k, period));

        IEnumerable<(int Resource, int Period, int Amount)> Uses(int j, int start) =>
            from period in Enumerable.Range(start, modes[j].FinishFrom(start) - start)
            from demand in modes[j].Demands
            where modes[j].Calendar.Works(period) && project.Resources[demand.Resource].IsRenewable
            select (demand.Resource, period, demand.Amount);
    }
}
