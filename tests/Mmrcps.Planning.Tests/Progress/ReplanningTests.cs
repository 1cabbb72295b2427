using Mmrcps.Engine;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Progress;

public class ReplanningTests
{
    private const string Three = $$"""
        {{March}}, activities: [
          { id: 'begun', modes: [{ duration: 1, fixedCost: 1 }], pin: { start: 0 } },
          { id: 'next', modes: [{ id: 'fast', duration: 1 }, { id: 'slow', duration: 2 }] },
          { id: 'late', modes: [{ duration: 1 }], earliestStart: 9 }]
        """;

    [Theory]
    [InlineData("statusPeriod: 4", 4)]
    [InlineData("statusDate: '2027-03-06'", 4)]
    [InlineData("statusDate: '2020-01-01'", 0)]
    public void The_status_date_holds_back_only_what_is_not_pinned(string options, int today) =>
        Assert.Equal([0, today, 9], Read(options).Project.Activities.Select(activity => activity.EarliestStart));

    [Fact]
    public void A_baseline_may_have_lost_activities_and_modes_and_give_only_dates()
    {
        var problem = Read("""
            baseline: { activities: [
              { activityId: 'next', modeId: 'gone', startDate: '2027-03-04' },
              { activityId: 'dropped', modeId: '1', start: 5 },
              { activityId: 'begun', start: 0, startDate: '2027-03-04' }] }
            """);
        var schedule = new Schedule([new(0, 0), new(0, 2), new(0, 9)]);

        var moves =
            problem.Writer.Write(new(Engine.Solving.SolveStatus.Feasible, "search") { Schedule = schedule }).Moves;

        Assert.Equal([new Assignment(0, 0), new Assignment(0, 2), null], problem.Options.Baseline.ToList());
        Assert.Equal(
            [
                new() { ActivityId = "next", FromModeId = "gone", ToModeId = "fast", FromStart = 2, ToStart = 2 },
                new() { ActivityId = "late", ToModeId = "1", ToStart = 9 },
                new() { ActivityId = "dropped", FromModeId = "1", FromStart = 5 },
            ],
            moves.ToList());
    }

    [Theory]
    [InlineData("{ activityId: 'next' }, { activityId: 'next' }", "[1].activity_id")]
    [InlineData("{ activityId: 'next', start: 2147483647 }", "[0].start")]
    [InlineData("{ activityId: 'next', startDate: 'soon' }", "[0].start_date")]
    public void A_baseline_that_cannot_be_read_is_refused(string rows, string path) => Assert.Equal(
        $"options.baseline.activities{path}",
        Assert.Single(FaultsOf(Three, $"baseline: {{ activities: [{rows}] }}")).Path);

    [Fact]
    public void A_slip_moves_what_follows_and_nothing_else()
    {
        var result = Solve(
            """
            activities: [
              { id: 'dig', modes: [{ duration: 3, fixedCost: 1 }], pin: { start: 0 } },
              { id: 'pour', predecessors: ['dig'], modes: [{ duration: 3 }] },
              { id: 'fence', modes: [{ duration: 1 }] }]
            """,
            """
            statusPeriod: 2, baseline: { activities: [
              { activityId: 'dig', start: 0 }, { activityId: 'pour', start: 2 }, { activityId: 'fence', start: 3 }] }
            """);

        Assert.Equal(["pour"], result.Moves.Select(move => move.ActivityId));
    }

    private static Problem Read(string options) =>
        Problem.Read(ProjectOf(Three), RequestOf("", options).Options, new());
}
