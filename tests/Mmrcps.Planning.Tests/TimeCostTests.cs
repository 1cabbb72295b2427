using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public class TimeCostTests
{
    /// <summary>Each period saved from 10 costs 30, then 60, then 120.</summary>
    private const string Job = """
        activities: [{ id: 'a', modes: [{ duration: 10, fixedCost: 100 }, { duration: 9, fixedCost: 130 },
          { duration: 8, fixedCost: 190 }, { duration: 7, fixedCost: 310 }] }]
        """;

    [Theory]
    [InlineData("overheadCost: 70", 8, 750, 560, 0, 0)]
    [InlineData("due: { period: 8, latenessCost: 50 }", 9, 180, 0, 50, 0)]
    [InlineData("due: { period: 12, latenessCost: 200, earlyBonus: 200 }", 7, -690, 0, 0, 1_000)]
    public void The_price_of_time_chooses_the_finish_and_is_shown_apart(
        string price, int finish, double total, double overhead, double lateness, double bonus)
    {
        var result = Solve($"{price}, {Job}");

        var schedule = result.Schedule;
        Assert.Equal((SolveStatus.Optimal, finish, total, total, 0),
            (result.Status, schedule.Finish, schedule.TotalCost, result.LowerBound, result.Gap));
        Assert.Equal((overhead, lateness, bonus), (schedule.OverheadCost, schedule.LatenessCost, schedule.EarlyBonus));
    }

    [Fact]
    public void The_curve_has_a_lowest_point_beside_a_direct_cost_that_only_falls()
    {
        var points = new List<TradeoffResponse>();

        TradeoffPlan.From(new() { Project = ProjectOf($"overheadCost: 70, {Job}") })
            .Run(points.Add, RunLimits.None, TestContext.Current.CancellationToken);

        Assert.Equal(
            [(7, 310, 800), (8, 190, 750), (9, 130, 760), (10, 100, 800)],
            points.Select(point => (point.Deadline, (int)point.DirectCost, (int)point.Result.Schedule.TotalCost)));
    }

    [Fact]
    public void A_due_date_with_no_price_is_reported_when_it_is_missed() => Assert.Equal(
        "'a' finishes 2 working days after its due date, 2027-03-02.",
        Assert.Single(Solve(
            $"{March}, activities: [{{ id: 'a', modes: [{{ duration: 4 }}], due: {{ date: '2027-03-02' }} }}]").Notes));

    [Theory]
    [InlineData("", 15, 1)]
    [InlineData("placement: 1,", 15, 0)]
    [InlineData("placement: 2,", 0, 0)]
    public void A_project_that_does_not_state_its_placement_is_told_what_that_gives_away(
        string placement, int start, int notes)
    {
        var result = Solve($"{placement} deadline: 20, {Pair}");

        Assert.Equal((start, notes), (result.Schedule.Start, result.Notes.Count));
        Assert.All(result.Notes, note => Assert.StartsWith("At the same cost it could finish 15 periods sooner", note));
    }

    [Theory]
    [InlineData(
        "due: { latenessCost: 1, earlyBonus: 2 }, activities: [{ id: 'a', modes: [{}] }]", "project.due.early_bonus")]
    [InlineData("activities: [{ id: 'a', modes: [{}], due: { latenessCost: 2, earlyBonus: 1 } }]",
        "project.activities[0].due.early_bonus")]
    [InlineData("due: { date: '2027-03-01' }, activities: [{ id: 'a', modes: [{}] }]", "project.due.date")]
    [InlineData("overheadCost: -1, activities: [{ id: 'a', modes: [{}] }]", "project.overhead_cost")]
    public void A_price_that_cannot_be_used_is_a_fault(string project, string path) =>
        Assert.Equal(path, Assert.Single(FaultsOf(project)).Path);
}
