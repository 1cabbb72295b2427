using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests;

public sealed class MaxLagTests
{
    [Fact]
    public void An_inspection_waits_so_that_the_pour_can_follow_it_in_time()
    {
        var result = Solve(Pour(within: 2, "earliestStart: 9,"));

        Assert.Equal([6, 7, 9], result.Schedule.Activities.Select(row => row.Start));
    }

    [Fact]
    public void A_cycle_that_cannot_hold_is_named_with_what_it_lacks()
    {
        var cause = Solve($"{March}, {Pour(within: 1)}").Cause;

        Assert.Equal((CauseKind.Cycle, 2, 1), (cause.Kind, cause.Needed, cause.Available));
        Assert.Equal(["inspect", "fix", "pour"], cause.ActivityIds);
        Assert.Contains("is short by 1 working day", cause.Message);
    }

    [Fact]
    public void Work_that_must_overlap_on_one_crane_is_named_with_it()
    {
        var lifts = string.Join(", ", ((string[])["a", "b", "c"]).Select(id => $$"""
            { id: '{{id}}', predecessors: ['mix'], maxLags: [{ predecessor: 'mix', lag: {{(id == "a" ? 0 : 3)}} }],
              modes: [{ duration: 2, demands: { crane: 1 } }] }
            """));
        var project = "resources: [{ id: 'crane', capacity: 1 }], " +
            $"activities: [{{ id: 'mix', modes: [{{ duration: 1 }}] }}, {lifts}]";

        var result = Solve(project, "method: 'METHOD_SEARCH'");

        Assert.Equal((SolveStatus.Infeasible, "crane"), (result.Status, result.Cause.ResourceId));
        Assert.Equal(["b", "c"], result.Cause.ActivityIds);
        Assert.StartsWith("There is too little of 'crane' to do 'b' and 'c' at once", result.Cause.Message);
    }

    [Fact]
    public void One_that_conflicts_with_dates_is_named_with_them()
    {
        var cause = Solve(Pour(within: 2, "earliestStart: 9,", "latestFinish: 3,")).Cause;

        Assert.Equal(
            [ConstraintKind.EarliestStart, ConstraintKind.LatestFinish, ConstraintKind.MaxLags],
            cause.Constraints.Select(constraint => constraint.Kind).Order());
    }

    [Fact]
    public void Verify_says_how_late_the_work_is()
    {
        var schedule = ScheduleOf(
            "activities: [{ activityId: 'inspect' }, { activityId: 'fix', start: 1 }, " +
            "{ activityId: 'pour', start: 6 }]");

        var broken = Verification.Run(new() { Project = ProjectOf(Pour(within: 2)), Schedule = schedule }).Violations;

        Assert.Equal(ViolationKind.MaxLag, Assert.Single(broken).Kind);
        Assert.Equal(["inspect", "pour"], broken[0].ActivityIds);
        Assert.Contains("3 periods too late", broken[0].Message);
    }

    [Fact]
    public void Work_that_is_tied_together_has_the_float_that_it_has_together()
    {
        var project = ProjectOf(Pour(within: 2));
        project.Activities.Add(new Activity { Id = "long", Modes = { new Mode { Duration = 10 } } });

        var rows = ResultOf(new() { Project = project }).Schedule.Activities;

        Assert.Equal([(0, 6), (0, 6), (0, 6), (0, 0)], rows.Select(row => (row.FreeFloat, row.TotalFloat)));
    }

    [Theory]
    [InlineData(2, 4, false)]
    [InlineData(6, 8, true)]
    public void After_finished_work_it_holds_until_it_is_missed(int today, int start, bool isMissed)
    {
        var project = Pour(within: 3, first: "progress: { actualStart: 0, actualFinish: 1 },");

        var result = Solve($"statusPeriod: {today}, deadline: {start + 1}, {project}");

        Assert.Equal(start, result.Schedule.Activities[2].Start);
        Assert.Equal(isMissed, result.Notes.Any(note => note.Contains("has missed its maximum lag")));
    }

    [Fact]
    public void Auto_replays_its_schedule_as_stages_and_the_rules_refuse()
    {
        var stages = new List<Stage>();

        var result = SolvePlan.From(RequestOf(Pour(within: 2))).Run(
            response => stages.AddRange(response.Stage is { } stage ? [stage] : []),
            RunLimits.None,
            TestContext.Current.CancellationToken);

        Assert.Equal(3, stages.Count(stage => stage.Replay));
        Assert.Contains(result.Notes, note => note.Contains("stages replay this schedule", StringComparison.Ordinal));
        Assert.Contains("maximum lags", FaultsOf(Pour(within: 2), "method: 'METHOD_RULES'")[0].Message);
    }

    private static string Pour(int within, string last = "", string first = "") => $$"""
        activities: [
          { id: 'inspect', {{first}} modes: [{ duration: 1 }] },
          { id: 'fix', predecessors: ['inspect'], modes: [{ duration: 2 }] },
          { id: 'pour', {{last}} predecessors: ['fix'], maxLags: [{ predecessor: 'inspect', lag: {{within}} }],
            modes: [{ duration: 1 }] }]
        """;
}
