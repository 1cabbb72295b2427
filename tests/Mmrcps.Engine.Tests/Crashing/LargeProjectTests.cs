using Mmrcps.Engine.Checking;
using Mmrcps.Engine.Solving;
using Mmrcps.Engine.Tests.Search;
using Mmrcps.Exact;
using Mmrcps.Testing;

namespace Mmrcps.Engine.Tests.Crashing;

/// <summary>
/// Holds large projects near their lower bounds at a small effort. Rushing every activity costs about 40% more, so a
/// search that falls back on that cannot pass.
/// </summary>
public sealed class LargeProjectTests
{
    private static readonly SolveOptions Brief = new() { Method = Method.Search, Effort = 0.06, SkipsRules = true };

    public static MatrixTheoryData<int, string> Networks => new([200, 5_000], Enum.GetNames<NetworkShape>());

    [Theory]
    [MemberData(nameof(Networks))]
    public void With_no_resources_the_cost_is_near_the_bound(int activities, string shape) => Assert.All(
        Variants(activities, shape, [0, 0.15, 0.5, 1]),
        plan => AssertNearBound(plan, gap: 0.008));

    [Theory]
    [MemberData(nameof(Networks))]
    public void With_crews_the_cost_is_near_the_bound(int activities, string shape) => Assert.All(
        Variants(activities, shape, [0.3, 0.6, 1, 1.2]),
        plan => AssertNearBound(plan with { CrewShare = plan.Slack < 1 ? 1 : 0.6 }, gap: 0.01));

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, false)]
    [InlineData(1, true)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void Every_kind_of_constraint_at_once_still_gets_a_schedule(int seed, bool forCost)
    {
        var project = ConstrainedProject.Around(new(2_500, seed) { Shape = (NetworkShape)(seed - 1), Budgets = 2 });

        var result = Solve(project, Brief with { Objective = forCost ? Objective.Cost : Objective.Makespan });

        Assert.NotNull(result.Schedule);
        Assert.Empty(Checker.Check(project, result.Schedule));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_deadline_that_the_crews_can_barely_meet_does_not_leave_everything_rushed(int seed)
    {
        var plan = new ContractorPlan(1_500, seed) { CrewShare = 0.5, OtherLinks = 0.2, HoldingRate = 0.0002 };
        var project = plan.Build() with { Deadline = null };
        var shortest = Solve(project, Brief with { Objective = Objective.Makespan, Effort = 0.01 }).Value;

        var result = Solve(project with { Deadline = (int)shortest! }, Brief with { Effort = 0.1 });

        Assert.InRange(result.Gap!.Value, 0, 0.06);
    }

    [Fact]
    public void More_effort_is_never_dearer()
    {
        var project = new ContractorPlan(1_000) { OtherLinks = 0.3 }.Build();

        var costs = new[] { 0.02, 0.05, 0.15 }.Select(effort => Solve(project, Brief with { Effort = effort }).Value);

        Assert.Equal(costs.OrderDescending(), costs);
    }

    /// <summary>Each tightness of deadline, with the kinds of link and the holding taking turns.</summary>
    private static IEnumerable<ContractorPlan> Variants(int activities, string shape, double[] slacks) =>
        slacks.Select((slack, i) => new ContractorPlan(activities, Seed: activities + i)
        {
            Shape = Enum.Parse<NetworkShape>(shape),
            Slack = slack,
            OtherLinks = (i + shape.Length) % 2 * 0.4,
            HoldingRate = i / 2 * 0.05 / activities,
        });

    private static void AssertNearBound(ContractorPlan plan, double gap)
    {
        var project = plan.Build();
        var result = Solve(project, Brief);
        Assert.NotNull(result.Schedule);
        Assert.Empty(Checker.Check(project, result.Schedule));
        Assert.InRange(result.Gap!.Value, 0, gap);
    }

    private static SolveResult Solve(Project project, SolveOptions options) =>
        new Solver(CpSat.Solve).Solve(project, options, SolveObserver.None, TestContext.Current.CancellationToken);
}
