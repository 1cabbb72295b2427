using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Tradeoff;

public sealed class ResourceCurveTests
{
    [Fact]
    public void Tiny_curves_equal_brute_force_from_the_lowest_limit_to_the_last_that_pays()
    {
        var slopes = 0;
        var projects =
            Enumerable.Range(0, 300).Select(i => i % 4 == 1 ? TinyProject.DrawTimed(i) : TinyProject.Draw(i));
        foreach (var project in projects.Where(one => one.Activities.Length <= 3))
        {
            for (var k = 0; k < project.Resources.Length; k++)
            {
                var open = ResourceSolver.Unlimited(project, k);
                var points = Trace(project, k);
                if (new BruteForce(open).Cost is not { } cheapest)
                {
                    var only = Assert.Single(points);
                    Assert.Equal((null, SolveStatus.Infeasible), (only.Level, only.Result.Status));
                    continue;
                }

                var truth = new List<(int Limit, double Cost)>();
                for (var limit = 0; truth.Count == 0 || truth[^1].Cost > cheapest + 1e-8; limit++)
                {
                    var cost = new BruteForce(ResourceSolver.WithLimit(project, k, limit)).Cost;
                    truth.AddRange(cost is null ? [] : [(limit, cost.Value)]);
                }

                Assert.Equal(truth.Select(one => one.Limit), points.Select(point => point.Level!.Value));
                Assert.Equal(points[0].Level, points[0].LevelBound);
                Assert.All(points.Zip(truth), pair => Oracle.AssertProven(
                    ResourceSolver.WithLimit(project, k, pair.Second.Limit), Objective.Cost, pair.Second.Cost,
                    pair.First.Result.Status, pair.First.Result.Schedule, pair.First.Result.LowerBound));
                slopes += points.Count > 1 ? 1 : 0;
            }
        }

        Assert.InRange(slopes, 20, 1_000);
    }

    [Fact]
    public void A_long_range_gives_only_the_points_that_save_at_what_they_need()
    {
        Activity Task(int j) =>
            new($"a{j}", [new("clean", 1, 90, [new(0, 100)]), new("dirty", 1, 50 - j, [new(0, 1_100 + j)])], []);
        var project = new Project([new("carbon", ResourceKind.Nonrenewable, 0)], [Task(0), Task(1)]);

        Assert.Equal([(200, 180.0), (1_201, 139.0), (2_201, 99.0)], Trace(project, 0, maxPoints: 10).Select(
            point => (point.Level!.Value, point.Result.Value!.Value)));
    }

    [Fact]
    public void A_hurried_curve_is_valid_and_never_rises()
    {
        var project = new RandomProject(60) { Capacity = 14 }.Build() with { Overhead = 500 };

        var points = Trace(project, 0, new() { Method = Method.Search, Effort = 0.02 }, maxPoints: 8);

        Assert.InRange(points.Count, 2, 8);
        Assert.All(points, point => Assert.Empty(
            Checker.Check(ResourceSolver.WithLimit(project, 0, point.Level!.Value), point.Result.Schedule!)));
        Assert.All(points.Zip(points.Skip(1)), step =>
            Assert.True(step.First.Level < step.Second.Level && step.First.Result.Value >= step.Second.Result.Value));
    }

    private static List<TradeoffPoint> Trace(
        Project project, int k, SolveOptions? options = null, int maxPoints = 50) =>
    [
        .. new ResourceCurve(new(CpSat.Solve), k)
            .Trace(project, options ?? new(), maxPoints, TestContext.Current.CancellationToken),
    ];
}
