using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Confidence;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Simulation;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Confidence;

public sealed class ConfidenceSearchTests
{
    private static readonly SolveOptions Asked = new() { Method = Method.Search, Confidence = 0.8, Effort = 0.05 };

    [Fact]
    public void On_tiny_projects_a_plan_called_safe_is_safe_and_is_nearly_always_the_cheapest_that_is()
    {
        var (solvable, matched) = (0, 0);
        foreach (var project in Enumerable.Range(0, 150).Select(TinyProject.Draw).Select(Enumeration.WithRanges))
        {
            var all = new List<Schedule>();
            if (project is not { Deadline: <= 8, IsUncertain: true })
            {
                continue;
            }

            _ = new BruteForce(project, (one, _, _) => all.Add(one));
            double Chance(Schedule plan) => Enumeration.Outcomes(project, plan).ChanceBy(project.Deadline.Value);

            var result = Solve(project, Asked with { Runs = 100 });

            Assert.Equal(all.Count > 0, result.Status == SolveStatus.Feasible);
            Assert.True(result.Schedule is null || Checker.Check(project, result.Schedule).IsEmpty);
            Assert.True(result.Safety is not { IsReached: true } || Chance(result.Schedule!) > 0.785);
            if (all.OrderBy(plan => Pricing.Of(project, plan).Total).Take(200).FirstOrDefault(p => Chance(p) > 0.82) is
                { } cheapest)
            {
                var toMatch = Objective.Cost.ValueOf(project, cheapest) + 1e-6;
                solvable++;
                matched += result.Safety!.IsReached && result.Value <= toMatch ? 1 : 0;
            }
        }

        Assert.True(solvable >= 25 && matched >= 0.9 * solvable, $"{matched} of {solvable}");
    }

    [Fact]
    public void It_streams_only_safe_plans_and_repeats_itself_with_no_time_limit()
    {
        var project = Uncertain(new ContractorPlan(30) { Slack = 0.9, CrewShare = 1, HoldingRate = 0.001 }.Build());
        var seen = new List<SolveResult>();

        var result = Solve(project, Asked, new() { OnImprovement = seen.Add });

        Assert.Equal<Assignment>(result.Schedule!.Assignments, Solve(project, Asked).Schedule!.Assignments);
        Assert.Equal(result.Value, seen[^1].Value);
        Assert.Equal(seen.Select(one => one.Value).OrderDescending(), seen.Select(one => one.Value));
        Assert.All(seen, one => Assert.InRange(ChanceOf(project, one.Schedule!), 0.78, 1));
        Assert.Equal(ChanceOf(project, result.Schedule), result.Risk!.Chance);
    }

    [Fact]
    public void It_is_cheaper_than_planning_to_an_earlier_deadline()
    {
        var plan = new ContractorPlan(25) { Slack = 0.8, HoldingRate = 0.001 };
        var savings = Enumerable.Range(0, 4).Select(seed => Uncertain((plan with { Seed = seed }).Build()))
            .Select(project => PlainAnswer(project) - Solve(project, Asked with { Effort = 0.2 }).Value).ToList();

        Assert.True(savings.Min() > -1e-6 && savings.Max() > 1, string.Join(", ", savings));

        static double? PlainAnswer(Project project) => Enumerable.Range(0, project.Deadline!.Value)
            .Select(spare => project with { Deadline = project.Deadline - spare, IsPlacedEarly = true })
            .Select(earlier => new Solver(CpSat.Solve).Solve(earlier, Asked, SolveObserver.None, default))
            .First(one => ChanceOf(project, one.Schedule!) >= 0.81).Value;
    }

    [Fact]
    public void Cancelled_at_its_first_safe_plan_it_returns_that()
    {
        var project = Uncertain(new ContractorPlan(60) { Slack = 0.9, HoldingRate = 0.001 }.Build());
        using var stop = new CancellationTokenSource();
        var options = Asked with { TimeLimit = TimeSpan.FromSeconds(20), TargetGap = 0.01 };

        var result = new RiskSolver(new(CpSat.Solve))
            .Solve(new(project), options, new() { OnImprovement = _ => stop.Cancel() }, stop.Token);

        Assert.True(result.Safety!.IsReached);
        Assert.InRange(result.Risk!.Runs, 1_000, 9_999);
    }

    private static Project Uncertain(Project project) => project.WithUncertainty(new Uncertainty(0.9, 1.3));

    private static double ChanceOf(Project project, Schedule plan) =>
        RiskSolver.Measure(new(project), plan, Asked, new(TimeProvider.System, null, default)).Chance;

    private static SolveResult Solve(Project project, SolveOptions options, SolveObserver? observer = null) =>
        new RiskSolver(new(CpSat.Solve))
            .Solve(new(project), options, observer ?? SolveObserver.None, TestContext.Current.CancellationToken);
}
