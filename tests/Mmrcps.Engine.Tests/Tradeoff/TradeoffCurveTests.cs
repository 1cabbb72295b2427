using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Instances;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tradeoff;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Tradeoff;

public sealed class TradeoffCurveTests
{
    private static readonly TradeoffCurve Curve = new(new Solver(CpSat.Solve));

    [Fact]
    public void Tiny_curves_equal_brute_force_from_the_shortest_deadline_to_the_last_that_pays()
    {
        var slopes = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var project = TinyProject.Draw(seed);
            if (project.Activities.Length > (new Instance(project).HasCalendars ? 2 : 3))
            {
                continue;
            }

            var cheapestByFinish = new SortedDictionary<int, double>();
            var direct = project with { Deadline = null, Overhead = 0, Due = null };
            var truth = new BruteForce(direct, (_, cost, finish) =>
                cheapestByFinish[finish] = Math.Min(cost, cheapestByFinish.GetValueOrDefault(finish, cost)));

            var points = Trace(project);

            if (truth.Makespan is not { } first)
            {
                Assert.Equal((null, SolveStatus.Infeasible), (Assert.Single(points).Level, points[0].Result.Status));
                continue;
            }

            var last = cheapestByFinish.First(entry => entry.Value <= truth.Cost + 1e-8).Key;
            Assert.Equal(Enumerable.Range(first, last - first + 1), points.Select(point => point.Level!.Value));
            Assert.All(points, point => Assert.Equal(SolveStatus.Optimal, point.Result.Status));
            Assert.All(points, point => Assert.Equal(
                cheapestByFinish.Where(entry => entry.Key <= point.Level)
                    .Min(entry => entry.Value), point.Result.Value!.Value, 1e-4));
            AssertSound(
                direct with { IsPlacedEarly = project.IsPlacedEarly || new Instance(project).HasTimeCosts }, points);
            Assert.Equal(
                new BruteForce(project with { Deadline = null }).Cost!.Value,
                points.Min(point => Objective.Cost.ValueOf(project, point.Result.Schedule!)),
                1e-4);
            slopes += last > first ? 1 : 0;
        }

        Assert.InRange(slopes, 30, 400);
    }

    [Fact]
    public void A_long_range_is_sampled_evenly_from_end_to_end()
    {
        Activity Step(int j) =>
            new($"a{j}", [new("fast", 1000, 90, []), new("slow", 2000, 50, [])], j == 0 ? [] : [new(j - 1)]);
        var project = new Project([], [.. Enumerable.Range(0, 4).Select(Step)]) { Deadline = 1 };

        var points = Trace(project, maxPoints: 3);

        Assert.Equal([(4000, 360.0), (6000, 280.0), (8000, 200.0)], points.Select(
            point => (point.Level!.Value, point.Result.Value!.Value)));
    }

    [Fact]
    public void A_slack_baseline_does_not_stretch_the_range()
    {
        Activity Task(int j) => new($"a{j}", [new("fast", 10, 90, []), new("slow", 20 + (10 * j), 50, [])], []);
        var project = new Project([], [Task(0), Task(1)]);

        var points = Trace(project, new() { Baseline = [new(1, 0), new(1, 5000)] }, maxPoints: 3);

        Assert.Equal([(10, 180.0), (20, 140.0), (30, 100.0)], points.Select(
            point => (point.Level!.Value, point.Result.Value!.Value)));
    }

    [Fact]
    public void A_hurried_curve_still_never_rises()
    {
        var project = new RandomProject(60) { Capacity = 14, Budgets = 1 }.Build();

        var points = Trace(project, new() { Method = Method.Search, Effort = 0.02 }, maxPoints: 20);

        Assert.InRange(points.Count, 5, 20);
        AssertSound(project, points);
    }

    [Fact]
    public void Cancelling_skips_to_the_cheap_end()
    {
        var project = new RandomProject(30) { Capacity = 14 }.Build();
        using var source = new CancellationTokenSource();
        var points = new List<TradeoffPoint>();

        foreach (var point in Curve.Trace(project, new() { Method = Method.Search, Effort = 0.05 }, 50, source.Token))
        {
            points.Add(point);
            source.Cancel();
        }

        Assert.Equal(2, points.Count);
        AssertSound(project, points);
    }

    private static List<TradeoffPoint> Trace(Project project, SolveOptions? options = null, int maxPoints = 50) =>
        [.. Curve.Trace(project, options ?? new(), maxPoints, TestContext.Current.CancellationToken)];

    private static void AssertSound(Project project, List<TradeoffPoint> points)
    {
        foreach (var (deadline, result) in points)
        {
            Assert.Empty(Checker.Check(project with { Deadline = deadline }, result.Schedule!));
            Assert.Equal(Pricing.Of(project, result.Schedule!).Total, result.Value);
            Assert.False(result.LowerBound > result.Value);
            Assert.True(
                !new Instance(project).IsFreeToShift || project.IsPlacedEarly ||
                    result.Schedule!.Finish(project) == deadline);
        }

        Assert.All(points.Zip(points.Skip(1)), step =>
            Assert.True(
                step.First.Level < step.Second.Level && step.First.Result.Value >= step.Second.Result.Value));
    }
}
