using Mmrcps.Engine;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>Benchmark projects with the constraints and the slips of real work.</summary>
internal static class RealPlans
{
    private const int PartnerCount = 5;

    public static void Constraints(Bench bench)
    {
        var cases = bench.Cases(bench.Data.CostProjects().Where(c =>
            c.Name.StartsWith("mmlib", StringComparison.Ordinal) && c.Name.EndsWith("-a", StringComparison.Ordinal)));
        var (ratios, found, rivalFound) = (new List<double>(), 0, 0);
        foreach (var (seed, (name, plain, _, _)) in cases.Index())
        {
            var project = Complicate(plain, new Random(seed));
            var (ours, rival) = (Bench.Ours(project, Bench.For(1)), bench.Rival(project).Best);
            found += double.IsFinite(ours) ? 1 : 0;
            rivalFound += double.IsFinite(rival) ? 1 : 0;
            if (double.IsFinite(ours + rival))
            {
                ratios.Add((ours / rival) - 1);
            }

            if (Bench.IsDearer(ours, rival))
            {
                bench.Table.Lost(name, $"with constraints, {Money(ours)} at 1 s, and CP-SAT {Money(rival)}");
            }
        }

        var mean = ratios.DefaultIfEmpty(double.NaN).Average();
        bench.Table.Add(
            $"{cases.Count} of 50 and 100 activities, with windows, lags, capacity changes and partners",
            "1 s",
            $"{found} found, {Percent(mean)} above CP-SAT",
            $"At {bench.RivalSeconds} s, {rivalFound} found");
    }

    public static void Replan(Bench bench)
    {
        var cases =
            bench.Cases(bench.Data.CostProjects().Where(c => c.Name.StartsWith("mmlib100", StringComparison.Ordinal)));
        var ratios = new List<double>();
        foreach (var (seed, (name, planned, _, _)) in cases.Index())
        {
            var plan = Bench.Solve(planned, Bench.For(1)).Schedule;
            var project = Slip(planned, new Random(seed));
            var cold = Bench.Solve(project, Bench.For(1));
            if (plan is null || cold.Schedule is null)
            {
                bench.Table.Lost(name, $"no schedule {(plan is null ? "before" : "after")} the slip, so no replan");
                continue;
            }

            var coldCost = Bench.ValueOf(project, Objective.Cost, cold.Schedule);
            var warmCost = Bench.Ours(project, new() { TimeLimit = cold.Elapsed / 5, Baseline = plan.AsBaseline() });
            ratios.Add((warmCost / coldCost) - 1);
            if (Bench.IsDearer(warmCost, coldCost))
            {
                bench.Table.Lost(name, $"replanned at {Money(warmCost)}, and solved cold at {Money(coldCost)}");
            }
        }

        var mean = ratios.DefaultIfEmpty(double.NaN).Average();
        bench.Table.Add(
            $"Replanning {ratios.Count} of 100 activities after one slips",
            "a fifth of a cold 1 s solve",
            $"{Percent(mean)} above it, and no dearer (to 0.01%) on {ratios.Count(ratio => ratio <= 0.0001)}");
    }

    /// <summary>One activity takes two periods longer in every mode.</summary>
    private static Project Slip(Project project, Random random)
    {
        var j = random.Next(1, project.Activities.Length - 1);
        var late = project.Activities[j];
        late = late with { Modes = [.. late.Modes.Select(mode => mode with { Duration = mode.Duration + 2 })] };
        return project with { Activities = project.Activities.SetItem(j, late) };
    }

    /// <summary>The deadline grows by a fifth, to leave room for what is added.</summary>
    private static Project Complicate(Project project, Random random)
    {
        var deadline = project.Deadline!.Value * 6 / 5;
        var fee = project.Activities.Sum(activity => project.StaticCost(activity.Modes[0])) / 100;
        bool Chance(double probability) => random.NextDouble() < probability;

        Resource WithDip(Resource resource) => resource.IsRenewable && random.Next(1, deadline) is var from
            ? resource with
            {
                Changes = [new(from, resource.Capacity * 2 / 3), new(from + 1 + (deadline / 8), resource.Capacity)],
            }
            : resource;

        Activity WithTies(Activity activity, int j) => activity with
        {
            Links = [.. activity.Links.Select(link =>
                Chance(0.2) ? new(link.Predecessor, (LinkType)random.Next(4), random.Next(-2, 3)) : link)],
            Modes = [.. activity.Modes.Select(mode =>
                Chance(0.3) ? mode with { Partner = random.Next(PartnerCount) } : mode)],
            // Activities are listed in the order of their links, so a window follows the position.
            EarliestStart = Chance(0.1) ? deadline * j / project.Activities.Length / 3 : 0,
            LatestFinish = Chance(0.1)
                ? deadline - (deadline * (project.Activities.Length - j) / project.Activities.Length / 3)
                : null,
        };

        return new([.. project.Resources.Select(WithDip)], [.. project.Activities.Select(WithTies)])
        {
            Deadline = deadline,
            HoldingRate = project.HoldingRate,
            Partners = [.. Enumerable.Range(0, PartnerCount)
                .Select(p => new Partner($"p{p}", Math.Round(fee * (0.5 + random.NextDouble()), 2)))],
            MaxPartners = PartnerCount - 1,
        };
    }
}
