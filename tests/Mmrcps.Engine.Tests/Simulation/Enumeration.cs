using Mmrcps.Engine.Checking;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Simulation;

internal sealed record RunOutcome(double Chance, int Finish, double? Cost, bool BreaksAMaxLag);

/// <summary>Every way in which a tiny plan can turn out, worked period by period as the contract words it.</summary>
internal static class Enumeration
{
    private const int Horizon = 150;

    /// <summary>Gives each mode one of a few ranges.</summary>
    public static Project WithRanges(Project project) =>
        project.WithUncertainty(new(0.9, 1.3), new(0.4, 1.8), new(1, 2), new(0, 1), Uncertainty.None);

    /// <summary>Adds a few events, some of which belong to one bid, and may let work start when it is ready.</summary>
    public static Project WithEvents(Project project)
    {
        var random = new Random(project.Activities.Sum(activity => activity.Modes.Sum(mode => 7 * mode.Duration + 1)));
        RiskEvent Draw(int e) => new(
            $"e{e}",
            random.GetItems([0, 0.3, 0.5, 1], 1)[0],
            [.. Enumerable.Range(0, project.Activities.Length).Where(_ => random.Next(2) == 0)],
            random.GetItems<DelayRange>([new(2, 2, 2), new(0, 1, 3), new(1, 3, 3), default], 1)[0],
            100 * random.Next(3))
        {
            ModeId = random.Next(3) == 0 ? project.Activities[0].Modes[^1].Id : null,
            Partner = random.Next(3) == 0 && !project.Partners.IsEmpty ? 0 : null,
        };

        return project.WithUncertainty(new(0.4, 1.3), Uncertainty.None, Uncertainty.None) with
        {
            Events = [Draw(0), Draw(1)],
            StartsWhenReady = random.Next(2) == 0,
        };
    }

    /// <summary>The cost is null where some work never finds room.</summary>
    public static List<RunOutcome> Outcomes(Project project, Schedule plan)
    {
        IEnumerable<(double Chance, int[] Durations, double Cost)> cases = [(1, [], 0)];
        foreach (var mode in project.Activities.Select((_, j) => plan.ModeOf(project, j)))
        {
            var (range, peak) = (mode.Uncertainty ?? new(1, 1), mode.Duration);
            cases = from sofar in cases
                    from drawn in Rounded(range.Low * peak, peak, range.High * peak)
                    select (sofar.Chance * drawn.Chance, (int[])[.. sofar.Durations, drawn.Value], 0.0);
        }

        foreach (var one in project.Events)
        {
            var struck = one.Activities.Where(j => IsOfBid(one, j)).ToList();
            var chance = struck.Count > 0 || one.Activities.IsEmpty ? one.Probability : 0;
            var ways = Rounded(one.Delay.Least, one.Delay.Likely, one.Delay.Most)
                .Select(delay => (Chance: chance * delay.Chance, Delay: delay.Value, one.Cost))
                .Append((1 - chance, 0, 0));
            cases = from sofar in cases
                    from way in ways
                    where way.Chance > 0
                    let durations = sofar.Durations.Select((length, j) => length + (struck.Contains(j) ? way.Delay : 0))
                    select (sofar.Chance * way.Chance, durations.ToArray(), sofar.Cost + way.Cost);
        }

        return [.. cases.Select(one => CarryOut(project, plan, one.Durations) is var (actual, schedule)
            ? new RunOutcome(one.Chance, schedule.Finish(actual), Pricing.Of(actual, schedule).Total + one.Cost,
                Checker.Check(actual, schedule).Any(broken => broken.Kind == ViolationKind.MaxLag))
            : new(one.Chance, Project.Never, null, false))];

        bool IsOfBid(RiskEvent one, int j) => plan.ModeOf(project, j) is var mode &&
            (one.Partner ?? mode.Partner) == mode.Partner && ((one.ModeId ?? mode.Id) == mode.Id ||
                (mode.Measure is not null && project.Activities[j].Modes[0].Id == one.ModeId));
    }

    public static double ChanceBy(this List<RunOutcome> outcomes, int time) =>
        outcomes.Where(outcome => outcome.Finish <= time).Sum(outcome => outcome.Chance);

    /// <summary>The chance of each whole number, from the triangular distribution function.</summary>
    private static IEnumerable<(int Value, double Chance)> Rounded(double low, double peak, double high)
    {
        double Below(double x) => x <= low ? 0
            : x >= high ? 1
            : x <= peak ? Math.Pow(x - low, 2) / ((high - low) * (peak - low))
            : 1 - (Math.Pow(high - x, 2) / ((high - low) * (high - peak)));
        return Enumerable.Range(0, (int)high + 2).Select(n => (n, Chance: Below(n + 0.5) - Below(n - 0.5)))
            .Where(one => one.Chance > 0);
    }

    private static (Project, Schedule)? CarryOut(Project project, Schedule plan, int[] durations)
    {
        // A milestone that is delayed only waits.
        var modes = durations.Select((duration, j) => plan.ModeOf(project, j) is var mode && mode.Duration > 0
            ? mode with { Duration = duration }
            : mode with { Duration = duration, FixedCost = project.StaticCost(mode), Demands = [] }).ToList();
        var (starts, used) = (new Dictionary<int, int>(), new Dictionary<(int, int), int>());
        while (starts.Count < modes.Count)
        {
            var j = Enumerable.Range(0, modes.Count).Where(IsEligible).MinBy(j => (plan[j].Start, j));
            starts[j] = Enumerable.Range(project.StartsWhenReady ? Release(j) : plan[j].Start, Horizon)
                .FirstOrDefault(start => Allows(j, start), -1);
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

        int Release(int j) => project.Activities[j] is var own && own.PinnedStart is { } pinned ? pinned
            : Enumerable.Range(own.EarliestStart, Horizon).First(start => own.EarliestFinish <= own.EarliestStart ||
                (MayPlan(j).Works(start) && plan.ModeOf(project, j).FinishFrom(start) >= own.EarliestFinish));

        Calendar MayPlan(int j) =>
            plan.ModeOf(project, j) is var mode && mode.Duration > 0 ? mode.Calendar : mode.Moments;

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
