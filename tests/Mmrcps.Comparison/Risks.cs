using System.Diagnostics;
using Mmrcps.Engine;
using Mmrcps.Engine.Confidence;
using Mmrcps.Engine.Solving;
using Mmrcps.Exact;
using Mmrcps.Testing;
using static Mmrcps.Comparison.Table;

namespace Mmrcps.Comparison;

/// <summary>How quick the simulation is, and what planning to a confidence gains.</summary>
internal static class Risks
{
    private const double Asked = 0.8;

    private static readonly Uncertainty Usual = new(0.9, 1.3);

    public static void Speed(Bench bench)
    {
        foreach (var count in (int[])[100, 5_000])
        {
            var crews = new ContractorPlan(count) { CrewShare = 1, HoldingRate = 1e-4 }.Build();
            var times = new[] { crews, new RandomProject(count).Build() }.Select(project =>
            {
                var plan = Bench.Solve(project, Bench.For(0.5)).Schedule!;
                var uncertain = project.WithUncertainty(Usual);
                var repeats = count < 1_000 ? 41 : 3;
                return Enumerable.Range(0, repeats).Select(_ =>
                {
                    var clock = Stopwatch.StartNew();
                    Chance(uncertain, plan, runs: 1_000);
                    return clock.Elapsed.TotalMilliseconds;
                }).Order().ElementAt(repeats / 2);
            }).ToList();
            bench.Table.Add(
                $"1,000 runs of {count:N0} activities",
                "median",
                $"{times[0]:N0} ms with a crew each, and {times[1]:N0} ms with four scarce resources each");
        }
    }

    public static void Confidence(Bench bench)
    {
        var (savings, chances) = (new List<double>(), new List<double>());
        foreach (var (name, project) in bench.Cases(Projects(bench)))
        {
            var result = new RiskSolver(new(CpSat.Solve)).Solve(
                new(project), Bench.For(5) with { Confidence = Asked }, SolveObserver.None, CancellationToken.None);
            var (ours, plain) = (Bench.ValueOf(project, Objective.Cost, result.Schedule), PlainAnswer(project));
            savings.Add(1 - (ours / plain));
            chances.Add(Chance(project, result.Schedule!, runs: 10_000));
            Console.Error.WriteLine($"{name}: {chances[^1]:0.0%}, {Percent(savings[^1])} cheaper, by {result.Method}");
            if (Bench.IsDearer(ours, plain))
            {
                bench.Table.Lost(name, $"{Money(ours)} at {Asked:0%}, and the plain answer {Money(plain)}");
            }
        }

        bench.Table.Add(
            $"{savings.Count} projects of 30 to 500 activities, asked for {Asked:0%}",
            "5 s",
            $"On fresh draws {chances.Min():0.0%} to {chances.Max():0.0%}. Cheaper than the plain answer by " +
            $"{Percent(savings.Average())} on average, {Percent(savings.Min())} at least and " +
            $"{Percent(savings.Max())} at most");
    }

    /// <summary>Public projects with scarce resources, and generated ones, four with a range for each bid.</summary>
    private static IEnumerable<(string Name, Project Project)> Projects(Bench bench) =>
    [
        .. bench.Data.CostProjects()
            .Where(c => c.Project.Activities.Length is >= 30 and <= 200)
            .Where(c => c.Name.Contains("-1.5-", StringComparison.Ordinal))
            .Where((_, i) => i % 3 != 2).Select(c => (c.Name, c.Project.WithUncertainty(Usual))),
        .. Enumerable.Range(0, 12).Select(i =>
        {
            var count = ((int[])[30, 60, 120, 200, 300, 500])[i / 2];
            var plan = new ContractorPlan(count, Seed: i)
            {
                Slack = 0.7,
                OtherLinks = 0.2,
                CrewShare = i % 2 == 0 ? null : 0.9,
                HoldingRate = 2e-4,
            };
            Uncertainty[] ranges = i % 3 == 0 ? [Usual, new(0.95, 1.1), new(0.9, 1.6)] : [Usual];
            return ($"{count} activities, seed {i}", plan.Build().WithUncertainty(ranges));
        }),
    ];

    /// <summary>The cost of the cheapest plan, started at 0, for the latest deadline that is safe enough.</summary>
    private static double PlainAnswer(Project project)
    {
        // A quick solve passes over the deadlines that are far too late.
        for (var (deadline, seconds) = (project.Deadline!.Value, 0.05); deadline > 0; deadline--)
        {
            var plan = Bench.Solve(project with { Deadline = deadline }, Bench.For(seconds)).Schedule;
            var chance = plan is null ? 0 : Chance(project, plan.Shifted(-plan.Start()), seconds < 1 ? 200 : 4_000);
            if (seconds < 1 && chance > 0.4)
            {
                (deadline, seconds) = (deadline + 1, 1);
            }
            else if (chance >= Asked)
            {
                return Bench.ValueOf(project, Objective.Cost, plan);
            }
        }

        return double.PositiveInfinity;
    }

    private static double Chance(Project project, Schedule plan, int runs) => RiskSolver
        .Measure(new(project), plan, new() { Seed = 99, Runs = runs }, new(TimeProvider.System, null, default)).Chance;
}
