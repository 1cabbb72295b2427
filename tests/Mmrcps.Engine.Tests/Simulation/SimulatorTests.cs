using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Simulation;
using Mmrcps.Engine.Tests.Generation;

namespace Mmrcps.Engine.Tests.Simulation;

public sealed class SimulatorTests
{
    private static readonly Uncertainty Wide = new(0.5, 2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Finishes_and_costs_agree_with_exact_enumeration(bool hasEvents) => SomeSchedules.ForSeeds(
        150,
        (project, plan, _) =>
        {
            var (exact, risk) = (Enumeration.Outcomes(project, plan), Measure(project, plan, 2_000));

            Assert.Subset(exact.Select(outcome => outcome.Finish).ToHashSet(), risk.Finishes.ToHashSet());
            Assert.All(exact.Select(outcome => outcome.Finish).Distinct(), finish =>
                Assert.Equal(exact.ChanceBy(finish), risk.ChanceBy(finish), tolerance: 0.045));
            Assert.Equal(
                exact.Where(outcome => outcome.BreaksAMaxLag).Sum(outcome => outcome.Chance),
                risk.MaxLagBreakChance ?? 0,
                tolerance: 0.045);
            Assert.All(risk.Costs.Distinct(), cost =>
            {
                Assert.Contains(exact, outcome => Math.Abs(cost - outcome.Cost ?? 1) < 1e-6);
                Assert.Equal(
                    exact.Where(outcome => outcome.Cost < cost + 1e-6).Sum(outcome => outcome.Chance),
                    (double)risk.Costs.Count(other => other < cost + 1e-6) / risk.Runs,
                    tolerance: 0.045);
            });
        },
        hasEvents ? Enumeration.WithEvents : Enumeration.WithRanges,
        hasEvents ? seed => seed % 2 == 0 ? TinyProject.Draw(seed) : TinyProject.DrawTimed(seed) : null);

    [Fact]
    public void With_no_uncertainty_every_run_is_the_plan() => SomeSchedules.ForSeeds(300, (project, plan, _) =>
    {
        var risk = Measure(project, plan, 5);

        Assert.All(risk.Finishes, finish => Assert.Equal(plan.Finish(project), finish));
        Assert.All(risk.Costs, cost => Assert.Equal(Pricing.Of(project, plan).Total, cost, tolerance: 1e-6));
        Assert.Empty(risk.Drivers);
    });

    [Fact]
    public void A_seed_gives_the_same_figures_on_any_threads_and_another_seed_does_not()
    {
        var (project, plan) = Chain(20);

        var (one, three) = (Measure(project, plan, 12_000), Measure(project, plan, 12_000, threads: 3));

        Assert.Equal<int>(one.Finishes, three.Finishes);
        Assert.Equal<Driver>(one.Drivers, three.Drivers);
        Assert.NotEqual<int>(one.Finishes, Measure(project, plan, 12_000, seed: 1).Finishes);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void The_variance_of_a_chain_is_what_its_correlation_implies(double correlation)
    {
        var (project, plan) = Chain(20);
        var each = (0.25 + 4 + 1 - 1 - 0.5 - 2) / 18 * 100 * 100;

        // With every start planned at 0, the finish is the sum of the durations.
        var atOnce = new Schedule([.. plan.Assignments.Select(_ => new Assignment(0, 0))]);
        var finishes = Measure(project with { Correlation = correlation }, atOnce, 20_000).Finishes;

        var mean = finishes.Average();
        var variance = finishes.Average(finish => Math.Pow(finish - mean, 2));
        Assert.Equal(20 * 100 * 3.5 / 3, mean, tolerance: 15);
        Assert.Equal(1, variance / (20 * each * (1 + (19 * correlation))), tolerance: 0.05);
    }

    [Fact]
    public void The_driver_is_the_work_that_others_wait_for_even_through_a_resource()
    {
        var project = new Project(
            [new("crane", ResourceKind.Renewable, 1)],
            [
                new("aside", [new("1", 4, 0, []) { Uncertainty = Wide }], []),
                new("lift", [new("1", 10, 0, [new(0, 1)]) { Uncertainty = Wide }], []),
                new("next", [new("1", 10, 0, [new(0, 1)])], []),
            ]);

        var risk = Measure(project, new([new(0, 0), new(0, 0), new(0, 10)]), 1_000);

        var driver = Assert.Single(risk.Drivers);
        Assert.Equal((1, 1.0), (driver.Activity, driver.Share));
        Assert.InRange(driver.MeanOverrun, 3, 4.5);
    }

    [Fact]
    public void The_margin_covers_the_true_chance_19_times_in_20()
    {
        var (project, plan) = Chain(1);
        var truth = Enumeration.Outcomes(project, plan).ChanceBy(100);

        var covered = Enumerable.Range(0, 400).Select(seed => Measure(project, plan, 200, seed: (uint)seed))
            .Count(risk => Math.Abs(risk.Chance - truth) <= risk.Margin);

        Assert.InRange(covered, 370, 396);
    }

    private static (Project Project, Schedule Plan) Chain(int count) => (
        new([], [.. Enumerable.Range(0, count).Select(j =>
            new Activity($"a{j}", [new("1", 100, 1, []) { Uncertainty = Wide }], j == 0 ? [] : [new(j - 1)]))]),
        new([.. Enumerable.Range(0, count).Select(j => new Assignment(0, 100 * j))]));

    private static RiskProfile Measure(Project project, Schedule plan, int runs, int threads = 1, uint seed = 0) =>
        new Simulator(new(project), threads).Measure(plan, new(seed), runs, new(new WorkCounter(), long.MaxValue / 4));
}
